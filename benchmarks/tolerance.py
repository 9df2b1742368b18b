"""Lemma accuracy on NerKor dev with and without its accents: python benchmarks/tolerance.py [tune|speed]

With "tune" it scores a slice of the training split, with a model of the rest. With "speed" it times the whole pipeline
on raw text, against the same without `tolerant`. Each time is the least of three pipelines that are newly loaded.
"""

import sys
import time
import unicodedata

import numpy as np
from accuracy import scores
from data import documents, folds, sentences

from purepos import Token
from spacy_hunmorph import load
from spacy_hunmorph.pipeline.bundle import AUTO, Bundle


def without_accents(text: str) -> str:
    return "".join(letter for letter in unicodedata.normalize("NFD", text) if not unicodedata.combining(letter))


def report(bundle: Bundle, corpus: list[list[Token]]) -> None:
    gold = [token for sentence in corpus for token in sentence]
    for title, spoil in (("clean", str), ("no accents", without_accents)):
        for standardise in (list, bundle.standardiser(True)):
            found = [t for s in corpus for t in bundle.tagger.tag(standardise([spoil(token.form) for token in s]))]
            _, tag, lemma, _ = scores(gold, found)
            forms = 100 * sum(a.form == b.form for a, b in zip(gold, found, strict=True)) / len(gold)
            name = title + ", tolerant" * (standardise is not list)
            print(f"{name:22} lemma {lemma:.2f}  UPOS+FEATS {tag:.2f}  form {forms:.2f}")


def passes(texts: list[str], tolerant: bool) -> list[float]:
    """The CPU times of the first and of the second."""
    nlp, times = load("hu", tolerant=tolerant), []
    nlp("Első.")
    for _ in range(2):
        start = time.process_time()
        sum(map(len, nlp.pipe(texts)))
        times.append(time.process_time() - start)
    return times


def speed() -> None:
    for title, spoil in (("clean", str), ("no accents", without_accents)):
        texts = list(map(spoil, documents()))
        rounds = np.array([[passes(texts, tolerant) for tolerant in (False, True)] for _ in range(3)]).min(0)
        print("{}: first pass {:.2f}×, warm {:.2f}×".format(title, *rounds[1] / rounds[0]))


if __name__ == "__main__":
    if sys.argv[1:] == ["speed"]:
        speed()
    elif sys.argv[1:] == ["tune"]:
        ((train, held_out),), bundle = folds("nerkor"), Bundle.create(None, AUTO, "hu")
        bundle.tagger.learn(train)
        report(bundle, held_out[::3])
    else:
        report(Bundle.create("hu", AUTO, "hu"), sentences("nerkor", "dev"))
