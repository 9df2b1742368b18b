"""Accuracy against tokens reviewed, from an empty model, with a treebank's gold labels as the corrections.

python benchmarks/active_learning.py PICTURE reports on the development splits. With "tune" for the picture, it scores
on a slice of each training split instead. A noisy pool has a tenth more lines, of markup, code, tables and another
treebank's text; they cost their tokens and teach nothing. Last comes the report of corrections.py, on whether a model
takes what was corrected.
"""

import random
import sys
from functools import cache

import corrections
import numpy as np
from accuracy import scores
from data import TREEBANKS, folds, sentences

from purepos import Analyzer as AnyAnalyzer
from purepos import Tagger, Token
from spacy_hunmorph import Analyzer
from spacy_hunmorph.review.selection import select

CORPORA = {"szeged": "afribooms", "imst": "szeged", "afribooms": "sequoia"}  # each with its foreign text
BATCH, ORDERS, BUDGET = 20, 2, 4000
POOL = 5 * BUDGET  # tokens
GRID = np.arange(200, BUDGET + 1, 20)
JUNK = (
    '< div class = " {0} " > < a href = " / {1} / {2} " >',
    "if ( {0} [ i ] == {2} ) {{ return {1} ( ) ; }}",
    "| {0} | {2} | {2} , 5 | {1} |",
    "{2} {2} . 1 {0} {2} % {2} - {2}",
)
Corpus = list[list[Token]]


def with_noise(pool: Corpus, foreign: Corpus) -> Corpus:
    rng, words = random.Random(0), [token.form for sentence in foreign for token in sentence if token.form.isalpha()]
    count = len(pool) // 20
    lines = [rng.choice(JUNK).format(*rng.sample(words, 2), rng.randrange(999)).split() for _ in range(count)]
    lines += [[token.form for token in sentence] for sentence in rng.sample(foreign, count)]
    return pool + [list(map(Token, line)) for line in lines]


def curve(pool: Corpus, test: Corpus, analyzer: AnyAnalyzer, seed: int, is_random: bool) -> np.ndarray:
    """At each number of tokens read: UPOS+FEATS, the corrections so far, and the lines of noise met.

    Both ways start from the same random batch, since one run of either is noisy.
    """
    tagger, gold = Tagger(analyzer), [token for sentence in test for token in sentence]
    left, points = random.Random(seed).sample(pool, len(pool)), []
    read = corrected = noise = 0
    while read < BUDGET:
        words = [[token.form for token in sentence] for sentence in left]
        picked = range(BATCH) if is_random or not read else select(tagger, words, BATCH)
        batch = [left[at] for at in picked if left[at][0].upos]
        for sentence in batch:
            found = (
                tagger.tag([token.form for token in sentence]) if tagger.token_count else [Token("")] * len(sentence)
            )
            corrected += sum(
                (a.lemma, a.upos, a.feats) != (b.lemma, b.upos, b.feats) for a, b in zip(sentence, found, strict=True)
            )
        tagger.learn(batch)
        read, noise = read + sum(len(left[at]) for at in picked), noise + len(picked) - len(batch)
        left = [sentence for at, sentence in enumerate(left) if at not in picked]
        found = [token for sentence in test for token in tagger.tag([token.form for token in sentence])]
        points.append((read, scores(gold, found)[1], corrected, noise))
    sizes, *columns = zip(*points, strict=True)
    return np.array([np.interp(GRID, sizes, column) for column in columns])


def compare(name: str, pool: Corpus, test: Corpus, analyzer: AnyAnalyzer, orders: int) -> list[np.ndarray]:
    ours, chance = (
        np.mean([curve(pool, test, analyzer, seed, is_random) for seed in range(orders)], axis=0)
        for is_random in (False, True)
    )
    at = min(len(GRID) - 1, np.flatnonzero(ours[0] < chance[0, -1]).max(initial=-1) + 1)
    print(
        f"{name}: random order has {chance[0, -1]:.2f}% after {BUDGET:,} tokens, {chance[1, -1]:.0f} corrections and "
        f"{chance[2, -1]:.0f} lines of noise; select after {GRID[at]:,} tokens ({1 - GRID[at] / BUDGET:.0%} fewer), "
        f"{ours[1, at]:.0f} corrections and {ours[2, at]:.0f} lines of noise",
        flush=True,
    )
    return [ours[0], chance[0]]


def main(picture: str) -> None:
    curves = {}
    for corpus, foreign in CORPORA.items():
        analyzer = cache(Analyzer.load(TREEBANKS[corpus]))
        if picture == "tune":
            compare(corpus, *folds(corpus)[1], analyzer, 2)
            continue
        whole, test = sentences(corpus, "train"), sentences(corpus, "dev")
        pool = whole[: np.searchsorted(np.cumsum(list(map(len, whole))), POOL) + 1]
        curves[corpus] = compare(corpus, pool, test, analyzer, ORDERS)
        compare(f"{corpus}, noisy", with_noise(pool, sentences(foreign, "train")), test, analyzer, 1)
    if curves:
        from matplotlib.figure import Figure

        figure = Figure(figsize=(9, 3.2), layout="constrained")
        for axes, (corpus, (ours, chance)) in zip(figure.subplots(1, len(curves)), curves.items(), strict=True):
            axes.plot(GRID[20:], ours[20:], label="hunmorph select")
            axes.plot(GRID[20:], chance[20:], label="random order")
            axes.set(title=corpus, xlabel="Tokens reviewed", ylabel="UPOS+FEATS, %")
            axes.legend(loc="lower right")
            axes.grid(alpha=0.3)
        figure.savefig(picture, dpi=100)
        corrections.report()


if __name__ == "__main__":
    main(*sys.argv[1:])
