"""Lemma accuracy on NerKor dev with and without its accents: python benchmarks/tolerance.py [tune]

With "tune" it scores a slice of the training split, with a model of the rest.
"""

import sys
import time
import unicodedata

from accuracy import scores
from data import folds, sentences

from purepos import Token
from spacy_hunmorph.pipeline.bundle import AUTO, Bundle


def without_accents(text: str) -> str:
    return "".join(letter for letter in unicodedata.normalize("NFD", text) if not unicodedata.combining(letter))


def report(bundle: Bundle, corpus: list[list[Token]]) -> None:
    gold = [token for sentence in corpus for token in sentence]
    for title, spoil in (("clean", str), ("no accents", without_accents)):
        for standardise in (list, bundle.standardiser(True)):
            start = time.process_time()
            found = [t for s in corpus for t in bundle.tagger.tag(standardise([spoil(token.form) for token in s]))]
            speed, (_, tag, lemma, _) = len(gold) / (time.process_time() - start), scores(gold, found)
            forms = 100 * sum(a.form == b.form for a, b in zip(gold, found, strict=True)) / len(gold)
            name = title + ", tolerant" * (standardise is not list)
            print(f"{name:22} lemma {lemma:.2f}  UPOS+FEATS {tag:.2f}  form {forms:.2f}  {speed:,.0f} tokens/s")


if __name__ == "__main__":
    if sys.argv[1:] == ["tune"]:
        ((train, held_out),), bundle = folds("nerkor"), Bundle.create(None, AUTO, "hu")
        bundle.tagger.learn(train)
        report(bundle, held_out[::3])
    else:
        report(Bundle.create("hu", AUTO, "hu"), sentences("nerkor", "dev"))
