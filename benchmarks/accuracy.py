"""Accuracy and calibration of each layer on the development splits: python benchmarks/accuracy.py [CORPUS...]"""

import sys
import time

import numpy as np
from data import DICTIONARIES, sentences

from purepos import Tagger, Token
from spacy_hunmorph import Analyzer, models


def scores(gold: list[Token], found: list[Token]) -> list[float]:
    """UPOS, UPOS with FEATS, lemma and XPOS, in per cent. Where the corpus gives no lemma, none is asked for."""
    pairs = list(zip(gold, found, strict=True))
    verdicts = (
        [a.upos == b.upos for a, b in pairs],
        [(a.upos, a.feats or "") == (b.upos, b.feats or "") for a, b in pairs],
        [a.lemma == b.lemma for a, b in pairs if a.lemma],
        [a.xpos == b.xpos for a, b in pairs if a.xpos],
    )
    return [100 * float(np.mean(column)) for column in verdicts if column]


def calibration(confidences: np.ndarray, is_right: np.ndarray) -> str:
    """The errors' share in the least confident tenth, and the expected calibration error over ten equal bins."""
    doubtful = np.argsort(confidences, kind="stable")[: len(confidences) // 10]
    gaps = np.bincount(np.minimum(9, (confidences * 10).astype(int)), confidences - is_right)
    return f"{(~is_right[doubtful]).sum() / (~is_right).sum():.1%} of errors, ECE {abs(gaps).sum() / len(is_right):.2%}"


def report(title: str, tagger: Tagger, dev: list[list[Token]]) -> None:
    gold = [token for sentence in dev for token in sentence]
    best = [word[:2] for sentence in dev for word in tagger.assess([token.form for token in sentence])]
    found, confidences = [token for token, _ in best], np.array([probability for _, probability in best])
    print(f"  {title:34}", *(f"{score:6.2f}" for score in scores(gold, found)))
    for name, columns in (("UPOS+FEATS", slice(2, None, 2)), ("whole tag", slice(2, None))):
        is_right = np.array([a[columns] == b[columns] for a, b in zip(gold, found, strict=True)])
        print(f"{'':66}{name}: {calibration(confidences, is_right)}", flush=True)


def main(corpus: str) -> None:
    train, dev, analyzer = sentences(corpus, "train"), sentences(corpus, "dev"), Analyzer.load(DICTIONARIES[corpus])
    print(f"{corpus:36}   UPOS +FEATS  lemma   XPOS")
    tagger = Tagger()
    tagger.learn(train)
    report("HMM, no dictionary", tagger, dev)
    tagger.analyzer = analyzer
    report("HMM", tagger, dev)
    if corpus == "nerkor":
        report("the bundled model", Tagger.load(models.MODEL_FILE, analyzer), dev)
        return
    for prior in [None, *([Tagger.load(models.MODEL_FILE, analyzer)] if corpus == "szeged" else [])]:
        start = time.perf_counter()
        tagger.fit_rescorer(train, prior)
        report(
            f"{'with the prior' if prior else 'rescored'} (fitted in {time.perf_counter() - start:.0f} s)", tagger, dev
        )


if __name__ == "__main__":
    for corpus in sys.argv[1:] or DICTIONARIES:
        main(corpus)
