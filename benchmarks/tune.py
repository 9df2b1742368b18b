"""Searches the HMM's part of `purepos.options.Tuning` one constant at a time, on slices of the training splits only."""

from collections.abc import Iterator
from dataclasses import fields, replace
from functools import cache
from math import log

from data import DICTIONARIES, folds

from purepos import Tagger, Token
from purepos.options import Tuning
from spacy_hunmorph import Analyzer

Trial = tuple[Tagger, list[list[Token]]]


def trials(corpus: str) -> list[Trial]:
    analyzer = cache(Analyzer.load(DICTIONARIES[corpus]))
    found = []
    for train, held_out in folds(corpus):
        tagger = Tagger(analyzer)
        tagger.learn(train)
        found.append((tagger, held_out))
    return found


def accuracy(trials: list[Trial], tuning: Tuning) -> list[float]:
    """Of UPOS, of UPOS with FEATS, and of the lemma."""
    pairs = []
    for tagger, held_out in trials:
        tagger = tagger.with_tuning(tuning)
        for gold in held_out:
            pairs += zip(gold, tagger.tag([token.form for token in gold]), strict=True)
    right = (
        sum(a.upos == b.upos for a, b in pairs),
        sum(a.upos == b.upos and a.feats == b.feats for a, b in pairs),
        sum(a.lemma == b.lemma for a, b in pairs),
    )
    return [round(100 * count / len(pairs), 2) for count in right]


def neighbours(tuning: Tuning) -> Iterator[tuple[str, int, float]]:
    names = [field.name for field in fields(tuning)]
    for factor in (0.5, 2):
        yield from ((name, -1, factor) for name in names[: names.index("correction_weight")])  # the rest rescore
        yield from (("backoffs", at, factor) for at in range(len(tuning.backoffs)) if len(tuning.backoffs[at][1]) < 3)


def scaled(tuning: Tuning, name: str, at: int, factor: float) -> Tuning:
    value = getattr(tuning, name)
    if name == "backoffs":
        return replace(
            tuning,
            backoffs=(
                *value[:at],
                value[at]._replace(smoothing_weight=value[at].smoothing_weight * factor),
                *value[at + 1 :],
            ),
        )
    return replace(tuning, **{name: type(value)(value * factor)})


def main() -> None:
    corpora = {corpus: trials(corpus) for corpus in DICTIONARIES}

    def loss(tuning: Tuning) -> tuple[float, dict[str, list[float]]]:
        scores = {corpus: accuracy(found, tuning) for corpus, found in corpora.items()}
        return sum(log(100 - score) for row in scores.values() for score in row), scores

    tuning = Tuning()
    best, scores = loss(tuning)
    print(scores, flush=True)
    for step in list(neighbours(tuning)):
        while (trial := loss(changed := scaled(tuning, *step)))[0] < best - 0.005:
            tuning, best = changed, trial[0]
            print(step, trial[1], flush=True)
    print(tuning)


if __name__ == "__main__":
    main()
