"""Raw text to lemmas and tags, beside the peers: python benchmarks/pipeline.py

The texts are those of waits.py. Each round is a new process, so a first pass really is one, and it takes one word
beforehand, so that loading is left out. The figures are medians of CPU time, in µs for each word between spaces.
"""

import json
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

from releases import ROOT, ROUNDS, under
from speed import timed
from waits import model_of, texts_of

TEXTS = {"novels": ("hu", "hu", "szeged"), "french": ("fr", "sequoia", "sequoia")}  # the language, ours and the peers'
SYSTEMS = "spaCy's tokenizer", "hunmorph", "simplemma", "spaCy's components", "UDPipe 1"


def system(name: str, text: str) -> Callable[[list[str]], list]:
    import peers
    import simplemma
    import spacy

    import spacy_hunmorph

    language, ours, theirs = TEXTS[text]
    if name == "UDPipe 1":
        run = peers.brief_udpipe(theirs)
    elif name == "simplemma":
        run = partial(simplemma.text_lemmatizer, lang=language)
    else:
        nlp = {
            "hunmorph": lambda: spacy_hunmorph.load(model_of(ROOT, ours, True)),
            "spaCy's tokenizer": lambda: spacy.blank(language),
            "spaCy's components": lambda: peers.spacy_pipeline(theirs, is_brief=True),
        }[name]()
        return lambda texts: list(nlp.pipe(texts))
    return lambda texts: list(map(run, texts))


def one_round(name: str, text: str) -> list[float]:
    run, texts = system(name, text), texts_of(text)
    run(["Un mot."])
    return [timed(partial(run, texts))[1] * 1e6 / sum(len(own.split()) for own in texts) for _ in ("first", "warm")]


def main() -> None:
    for text in TEXTS:
        commands = {name: (ROOT, Path(__file__).resolve(), name, text) for name in SYSTEMS}
        rounds = [
            {name: json.loads(under(*commands[name])[0].splitlines()[-1]) for name in SYSTEMS} for _ in range(ROUNDS)
        ]
        for name in SYSTEMS:
            first, warm = map(median, zip(*(own[name] for own in rounds), strict=True))
            print(f"{text}, {name}: {first:.1f} µs in the first pass, and {warm:.1f} warm", flush=True)


if __name__ == "__main__":
    print(one_round(*sys.argv[1:])) if sys.argv[1:] else main()
