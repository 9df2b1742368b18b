"""Agreement with libhunspell, and speed against it and Nuspell: python benchmarks/dictionaries.py [NAME...|all]

"all" stands for every dictionary that can be found, and leaves Nuspell out.
"""

import random
import sys
import time
from collections.abc import Callable
from itertools import islice

from data import sentences
from libhunspell import LibHunspell
from nuspell import spelling_seconds
from typos import near_miss

from spacy_hunmorph import Analyzer
from spacy_hunmorph.analyzer.readers.locate import available_dictionaries, locate

NAMES = ["hu_HU", "de_DE", "en_US", "tr_TR", "fr_FR", "ru_RU", "pl_PL"]
CORPORA = {"hu_HU": "nerkor", "tr_TR": "imst"}
ENTRIES = 4000


def timed(function: Callable[[str], object], words: list[str]) -> tuple[list[bool], float]:
    start = time.process_time()
    results = [bool(function(word)) for word in words]
    return results, time.process_time() - start


def distinct_words(corpus: str) -> list[str]:
    return list(dict.fromkeys(token.form for sentence in sentences(corpus, "dev") for token in sentence))


def trial_words(name: str, analyzer: Analyzer, encoding: str, entries: int) -> list[str]:
    """Generated forms, some recased and some joined in pairs; a corpus's words if there is one; and near misses."""
    rng = random.Random(name)
    forms = []
    for row in rng.sample(rows := range(len(analyzer.engine.dictionary.lexicon.words)), min(entries, len(rows))):
        own = list(islice(analyzer.engine.generator().forms_of_entry(row), 100))
        forms += rng.sample(own, min(3, len(own)))
    words = [*forms, *map(str.capitalize, forms[::10]), *map(str.upper, forms[5::10])]
    words += [rng.choice(forms) + rng.choice(forms).lower() for _ in range(entries)]
    words += distinct_words(CORPORA[name]) if name in CORPORA else []
    letters = "".join(forms).lower()
    words += [near_miss(word, letters, rng) for word in rng.sample(words, len(words) // 2)]
    return [word for word in dict.fromkeys(words) if word and word.encode(encoding, "ignore").decode(encoding) == word]


def agreement(name: str, is_brief: bool = False) -> None:
    ours, theirs = Analyzer.load(name), LibHunspell(*locate(name))
    words = trial_words(name, ours, theirs.encoding, ENTRIES // 10 if is_brief else ENTRIES)
    (mine, my_time), (other, their_time) = timed(ours.spell, words), timed(theirs.spell, words)
    different = [f"{'+' if a else '-'}{word}" for word, a, b in zip(words, mine, other, strict=True) if a != b]
    print(
        f"{name}: {len(words):,} words, {sum(other) / len(words):.0%} right; "
        f"{100 - 100 * len(different) / len(words):.3f}% agree; {their_time / my_time:.1f}x libhunspell",
        "" if is_brief else f"{spelling_seconds(locate(name)[0], words) / my_time:.1f}x Nuspell",
        *different[:8],
        flush=True,
    )


def speed() -> None:
    words, theirs = distinct_words("nerkor"), LibHunspell(*locate("hu_HU"))
    print(f"NerKor dev's {len(words):,} distinct words:")
    for mode in ("spell", "analyze", "stem"):
        mine, my_time = timed(getattr(Analyzer.load("hu_HU"), mode), words)
        other, their_time = timed(getattr(theirs, mode), words)
        print(f"  {mode}: {len(words) / my_time:,.0f} words/s, {their_time / my_time:.1f}x libhunspell")
        if mode == "spell":
            print(f"    {spelling_seconds(locate('hu_HU')[0], words) / my_time:.1f}x Nuspell")
            print(
                f"    {sum(a == b for a, b in zip(mine, other, strict=True)) / len(words):.3%} agree with libhunspell"
            )


if __name__ == "__main__":
    is_all = sys.argv[1:] == ["all"]
    for name in sorted({path.name for path in available_dictionaries()}) if is_all else sys.argv[1:] or NAMES:
        agreement(name, is_all)
    if not sys.argv[1:]:
        speed()
