"""How often the first suggestion is right, and how long it takes, beside libhunspell.

python benchmarks/suggestions.py [dev|train]. Costs are tuned on "train" and reported on "dev". The real English
errors are the list in the codespell package, split by the intended word.
"""

import importlib.util
import random
import sys
import time
from pathlib import Path
from zlib import crc32

from data import sentences
from libhunspell import LibHunspell
from typos import near_miss

from spacy_hunmorph import Analyzer
from spacy_hunmorph.analyzer.readers.locate import locate

SIZE = 600
Pairs = list[tuple[str, str]]


def real_english(split: str) -> Pairs:
    spec = importlib.util.find_spec("codespell_lib")
    if not spec or not spec.origin:
        raise SystemExit("pip install codespell, for its list of errors")
    lines = Path(spec.origin).with_name("data").joinpath("dictionary.txt").read_text("utf-8").splitlines()
    pairs = [line.partition("->")[::2] for line in lines]
    return [pair for pair in pairs if pair[1].isalpha() and (crc32(pair[1].encode()) % 2 == 0) == (split == "dev")]


def made_up(words: list[str]) -> Pairs:
    rng = random.Random(0)
    words = sorted({word for word in words if len(word) > 3 and word.isalpha()})
    letters = "".join(words).lower()
    return [(near_miss(word, letters, rng), word) for word in words]


def compare(title: str, name: str, pairs: Pairs) -> None:
    ours, theirs = Analyzer.load(name), LibHunspell(*locate(name))
    random.Random(0).shuffle(pairs)
    pairs = [(typo, word) for typo, word in pairs[: 3 * SIZE] if theirs.spell(word) and not theirs.spell(typo)][:SIZE]
    print(f"{title}, {len(pairs)} errors")
    for label, suggest in (("spacy-hunmorph", ours.suggest), ("libhunspell", theirs.suggest)):
        start = time.process_time()
        found = [(suggest(typo), word) for typo, word in pairs]
        milliseconds = 1000 * (time.process_time() - start) / len(pairs)
        first, three = (sum(word in texts[:n] for texts, word in found) / len(pairs) for n in (1, 3))
        print(f"  {label:15} first {first:.1%}, among three {three:.1%}, {milliseconds:.1f} ms", flush=True)


def main(split: str = "dev") -> None:
    english = real_english(split)
    compare("English, real", "en_US", english)
    compare("English, made up", "en_US", made_up([word for _, word in english]))
    hungarian = [token.form for sentence in sentences("nerkor", split) for token in sentence]
    compare("Hungarian, made up", "hu_HU", made_up(hungarian))


if __name__ == "__main__":
    main(*sys.argv[1:])
