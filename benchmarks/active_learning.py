"""Accuracy against tokens reviewed, with Szeged's gold labels as the corrections, from an empty model with hu_HU.

python benchmarks/active_learning.py PICTURE reports on dev. With "tune" for the picture, it scores on slices of the
training split instead.
"""

import random
import sys
from collections.abc import Callable
from functools import cache

import numpy as np
from accuracy import scores
from data import folds, sentences

from purepos import Analyzer as AnyAnalyzer
from purepos import Tagger, Token
from purepos.annotation.selection import select
from spacy_hunmorph import Analyzer

BATCH, ORDERS, MARK = 20, 10, 10_000
GRID = np.arange(500, 12_001, 100)
Corpus = list[list[Token]]


def curve(pool: Corpus, test: Corpus, analyzer: AnyAnalyzer, pick: Callable[[Tagger], list[int]]) -> np.ndarray:
    """UPOS+FEATS at each size of the grid."""
    tagger, points, gold = Tagger(analyzer), [], [token for sentence in test for token in sentence]
    while tagger.token_count < GRID[-1]:
        tagger.learn(pool[at] for at in pick(tagger))
        found = [token for sentence in test for token in tagger.tag([token.form for token in sentence])]
        points.append((tagger.token_count, scores(gold, found)[1]))
    return np.interp(GRID, *zip(*points, strict=True))


def selected(pool: Corpus, test: Corpus, analyzer: AnyAnalyzer, seed: int) -> np.ndarray:
    """From the same first batch as the random order, since one run of either is noisy."""
    words, first = [[token.form for token in sentence] for sentence in pool], order(pool, seed)[:BATCH]
    return curve(pool, test, analyzer, lambda tagger: select(tagger, words, BATCH) if tagger.token_count else first)


def shuffled(pool: Corpus, test: Corpus, analyzer: AnyAnalyzer, seed: int) -> np.ndarray:
    return curve(pool, test, analyzer, lambda tagger: order(pool, seed)[tagger.sentence_count :][:BATCH])


def order(pool: Corpus, seed: int) -> list[int]:
    return random.Random(seed).sample(range(len(pool)), len(pool))


def needed(ours: np.ndarray, chance: np.ndarray) -> int:
    """The tokens from which `select` stays above random order's accuracy at the mark."""
    return int(GRID[min(len(GRID) - 1, np.flatnonzero(ours < chance[GRID == MARK]).max(initial=-1) + 1)])


def main(picture: str) -> None:
    analyzer = cache(Analyzer.load("hu_HU"))
    trials = folds("szeged") if picture == "tune" else [(sentences("szeged", "train"), sentences("szeged", "dev"))]
    seeds = range(2 if picture == "tune" else ORDERS)
    ours, chance = (
        np.mean([way(*trial, analyzer, seed) for trial in trials for seed in seeds], axis=0)
        for way in (selected, shuffled)
    )
    tokens = needed(ours, chance)
    print(f"random order has {chance[GRID == MARK][0]:.2f}% at {MARK:,} tokens; select needs {tokens:,}")
    if picture != "tune":
        from matplotlib.figure import Figure

        axes = (figure := Figure(figsize=(6.4, 4), layout="constrained")).subplots()
        axes.plot(GRID, ours, label=f"hunmorph select, mean of {ORDERS}")
        axes.plot(GRID, chance, label=f"random order, mean of {ORDERS}")
        axes.plot([tokens, MARK], [chance[GRID == MARK][0]] * 2, "k:o", markersize=3)
        axes.set(xlabel="Tokens reviewed", ylabel="UPOS+FEATS on Szeged dev, %", ylim=(82, None))
        axes.legend(loc="lower right")
        axes.grid(alpha=0.3)
        figure.savefig(picture, dpi=110)


if __name__ == "__main__":
    main(*sys.argv[1:])
