"""Measures accuracy as a corpus grows, as Orosz and Novák do (2012, figures 1 and 2)."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any

import numpy as np

from purepos.evaluation.accuracy import evaluate
from purepos.tagger import Tagger
from purepos.tokens import Analyzer, Token

POINTS = 8
FIRST_TOKENS = 500

Corpus = Sequence[Sequence[Token]]


def commonest_words(corpus: Corpus, size: int) -> list[str]:
    """Returns the words that a fixed table of this size would list."""
    return [word for word, _ in Counter(token.form for s in corpus for token in s).most_common(size)]


def learning_curve(
    train: Corpus, gold: Corpus, analyzer: Analyzer | None, table_words: Iterable[str]
) -> Iterator[dict[str, Any]]:
    """Yields a point for each system and corpus size. Each tagger learns only what is new, as in annotation."""
    taggers = {"guesser": Tagger()}
    if analyzer:
        live = cache(lambda word: list(analyzer(word)))
        table = {word: live(word) for word in table_words}
        taggers |= {"fixed table": Tagger(lambda word: table.get(word, ())), "live analyzer": Tagger(live)}
    totals = list(accumulate(map(len, train)))
    sizes = np.geomspace(min(FIRST_TOKENS, totals[-1] / POINTS), totals[-1], POINTS)
    ends = sorted({min(len(train), int(at) + 1) for at in np.searchsorted(totals, sizes)})
    for start, end in pairwise([0, *ends]):
        for system, tagger in taggers.items():
            tagger.learn(train[start:end])
            scores = evaluate(tagger, gold)["tokens"]
            tag = next((scores[key] for key in ("upos_feats", "xpos", "upos") if scores[key] is not None), None)
            point = {"tag": tag, "lemma": scores["lemma"], "all": scores["all"]}
            yield {"system": system, "tokens": totals[end - 1], **point}


def new_figure(path: Path) -> Any:
    """Returns an empty figure, or fails before the long work if the picture could not be drawn after it."""
    try:
        from matplotlib.figure import Figure
    except ImportError:
        raise ValueError('drawing needs matplotlib; run pip install "spacy-hunmorph[plot]"') from None
    if path.suffix.lower() not in (".png", ".svg", ".pdf") or not path.parent.is_dir():
        raise ValueError(f"cannot write {path}: give a .png, .svg or .pdf file in a folder that exists")
    return Figure(figsize=(11, 3.6), layout="constrained")


def draw(points: list[dict[str, Any]], figure: Any, path: Path) -> None:
    """Plots the points of `learning_curve`, a panel for each measure, and saves the picture."""
    titles = {"tag": "Tag", "lemma": "Lemma", "all": "Tag and lemma"}
    measures = [measure for measure in titles if points[0][measure] is not None]
    for axes, measure in zip(figure.subplots(1, len(measures), squeeze=False)[0], measures, strict=True):
        for system, marker in zip(dict.fromkeys(point["system"] for point in points), "os^", strict=False):
            line = [point for point in points if point["system"] == system]
            axes.plot([p["tokens"] for p in line], [p[measure] for p in line], marker=marker, label=system)
        axes.set(title=titles[measure], xscale="log", xlabel="Training tokens", ylabel="Accuracy, %")
        axes.grid(alpha=0.3)
    figure.axes[0].legend()
    figure.savefig(path, dpi=100)
