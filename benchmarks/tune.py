"""Searches the constants of `purepos.options.Tuning` one at a time, on slices of the training splits only.

python benchmarks/tune.py [hmm|rescorer] [CORPUS...] prints each change that helps, and then all the constants.
Each step of the rescorer's search fits a rescorer for each corpus, which takes a minute on NerKor.
"""

import sys
from collections.abc import Callable, Iterator
from dataclasses import fields, replace
from math import log

from data import TREEBANKS, folds

from purepos import Tagger, Token
from purepos.options import Tuning
from purepos.tokens import as_written, tag_of
from spacy_hunmorph import Analyzer, models

Sentences = list[list[Token]]
Trial = Callable[[Tuning], tuple[Tagger, Sentences]]  # gives a tagger with these constants, and text that is new to it
Step = Callable[[Tuning], Tuning]

DICTIONARIES = {"nerkor": "hu_HU", **TREEBANKS}
NAMES = [field.name for field in fields(Tuning) if not isinstance(field.default, tuple)]
FIRST_OF_RESCORER = NAMES.index("correction_weight")
LEAST_GAIN = 0.03  # in the sum of the logarithms of the error rates


def hmm_trial(analyzer: Analyzer, train: Sentences, held_out: Sentences) -> Trial:
    tagger = Tagger(analyzer)
    tagger.learn(train)
    return lambda tuning: (tagger.with_tuning(tuning), held_out)


def rescorer_trial(analyzer: Analyzer, train: Sentences, held_out: Sentences, prior: Tagger | None = None) -> Trial:
    """The last twentieth is learned after the fit, as corrections are, so that their weight counts too."""
    cut = len(train) * 19 // 20
    counted = Tagger(analyzer)
    counted.learn(train[:cut])

    def fitted(tuning: Tuning) -> tuple[Tagger, Sentences]:
        tagger = counted.with_tuning(tuning)
        tagger.fit_rescorer(train[:cut], prior)
        tagger.learn(train[cut:])
        return tagger, held_out

    return fitted


def trials(part: str, corpora: list[str]) -> Iterator[tuple[str, list[Trial]]]:
    for corpus in corpora:
        analyzer, slices = (name := DICTIONARIES[corpus]) and Analyzer.load(name), folds(corpus)
        if part == "hmm":
            yield (
                corpus,
                [hmm_trial(analyzer, *fold) for fold in slices[:: 2 if sum(map(len, slices[0][0])) < 20_000 else 4]],
            )
            continue
        yield corpus, [rescorer_trial(analyzer, *fold) for fold in slices[::4]]
        if corpus == "szeged":
            prior = Tagger.load(models.MODEL_FILE, analyzer)
            yield "szeged with the prior", [rescorer_trial(analyzer, *fold, prior) for fold in slices[::4]]


def accuracy(trials: list[Trial], tuning: Tuning) -> list[float]:
    """Of UPOS, of the whole tag, and of the lemma."""
    pairs = []
    for tagger, held_out in (trial(tuning) for trial in trials):
        for gold in held_out:
            pairs += zip(gold, tagger.tag([token.form for token in gold]), strict=True)
    right = (
        sum(a.upos == b.upos for a, b in pairs),
        sum(as_written(tag_of(a)) == tag_of(b) for a, b in pairs),
        sum(a.lemma in (None, b.lemma) for a, b in pairs),
    )
    return [round(100 * count / len(pairs), 2) for count in right]


def scaling(name: str, factor: float) -> Step:
    def step(tuning: Tuning) -> Tuning:
        value = getattr(tuning, name)
        if name == "table_bits":  # scales the table
            return replace(tuning, table_bits=value + (1 if factor > 1 else -1))
        if name.endswith("_below"):  # scales the distance from certainty
            return replace(tuning, **{name: max(0, 1 - (1 - value) * factor)})
        return replace(tuning, **{name: type(value)(value * factor)})

    return step


def scaling_backoff(at: int, factor: float) -> Step:
    def step(tuning: Tuning) -> Tuning:
        backoffs = list(tuning.backoffs)
        backoffs[at] = backoffs[at]._replace(smoothing_weight=backoffs[at].smoothing_weight * factor)
        return replace(tuning, backoffs=tuple(backoffs))

    return step


def steps(part: str) -> Iterator[tuple[str, Step]]:
    for factor in (0.5, 2):
        for name in NAMES[:FIRST_OF_RESCORER] if part == "hmm" else NAMES[FIRST_OF_RESCORER:]:
            yield f"{name} × {factor}", scaling(name, factor)
        for at, backoff in enumerate(Tuning().backoffs):
            if part == "hmm" and len(backoff.levels) < 3:  # a trigram model has no use for a longer one
                yield f"backoffs[{at}] × {factor}", scaling_backoff(at, factor)


def main(part: str = "hmm", *corpora: str) -> None:
    if part not in ("hmm", "rescorer") or not set(corpora) <= set(DICTIONARIES):
        raise SystemExit(f"{__doc__}The corpora are {', '.join(DICTIONARIES)}.")
    named_trials = dict(trials(part, list(corpora or DICTIONARIES)))

    def loss(tuning: Tuning) -> tuple[float, dict[str, list[float]]]:
        scores = {name: accuracy(found, tuning) for name, found in named_trials.items()}
        return sum(log(100 - score) for row in scores.values() for score in row), scores

    tuning = Tuning()
    best, scores = loss(tuning)
    print(scores, flush=True)
    for title, step in steps(part):
        while (trial := loss(changed := step(tuning)))[0] < best - LEAST_GAIN:
            tuning, best = changed, trial[0]
            print(title, round(best, 3), flush=True)
    print(tuning)


if __name__ == "__main__":
    main(*sys.argv[1:])
