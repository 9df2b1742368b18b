"""Whether the model takes a reviewer's corrections: python benchmarks/corrections.py [tune]

A treebank's labels stand for the corrections. A model learns some sentences of the training split one by one, as the
service does, and then tags them again, and the development split. An error is a token whose lemma, UPOS or FEATS is
wrong. Szeged's conventions are not the bundled model's. The other bases have learned the first half of the same
treebank, so there the corrections are slips, from which little follows. "tune" scores the rest of the training split.
"""

import sys
import time
from collections.abc import Callable, Iterator
from copy import copy
from functools import partial
from statistics import mean, median

from data import TREEBANKS, sentences

from purepos import Tagger, Token
from purepos.decode.corrections import Smoothing
from spacy_hunmorph import Analyzer
from spacy_hunmorph.pipeline.bundle import AUTO, Bundle
from spacy_hunmorph.review.teaching import Pupil

Corpus = list[list[Token]]
SIZES = 60, 300  # sentences


def timed(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def errors(tagger: Tagger, corpus: Corpus) -> set[tuple[int, int]]:
    return {
        (number, at)
        for number, tokens in enumerate(corpus)
        for at, (gold, found) in enumerate(zip(tokens, tagger.tag([token.form for token in tokens]), strict=True))
        if (gold.lemma or found.lemma, gold.upos, gold.feats or "") != (found.lemma, found.upos, found.feats or "")
    }


def projects() -> Iterator[tuple[str, Tagger, Corpus]]:
    yield "szeged", Bundle.create("hu", AUTO, "hu").tagger, sentences("szeged", "train")
    for corpus in "imst", "sequoia":
        base, train = Tagger(Analyzer.load(TREEBANKS[corpus])), sentences(corpus, "train")
        base.learn(train[: len(train) // 2])
        base.fit_rescorer(train[: len(train) // 2], second_pass=False)
        yield corpus, base, train[len(train) // 2 :]


def report() -> None:
    print("corpus, sentences | corrections | back, by counts alone | back | other errors: before, by counts, now | ms")
    for corpus, base, train in projects():
        dev = sentences(corpus, "dev")
        for own in (train[:size] for size in SIZES):
            pupil, counts, times = Pupil(base), copy(base), []
            for tokens in own:
                learning = timed(lambda counts=counts, tokens=tokens: (counts.learn([tokens]), counts.estimates()))
                times.append((learning, timed(partial(pupil.change, [], [tokens]))))
            milliseconds = [round(1000 * median(column), 1) for column in zip(*times, strict=True)]
            made = errors(base, own)
            back = [f"{1 - len(made & errors(tagger, own)) / len(made):.1%}" for tagger in (counts, pupil.tagger)]
            other = [len(errors(tagger, dev)) for tagger in (base, counts, pupil.tagger)]
            print(f"{corpus}, {len(own)}", len(made), *back, other, milliseconds, sep=" | ", flush=True)


def tune() -> None:
    """The errors against those of the counts alone, for each corpus and size."""
    runs = []
    for _, base, train in projects():
        held_out = train[300:]
        for own in train[:60], train[200:260], train[:300]:
            (counts := copy(base)).learn(own)
            runs.append((base, own, held_out, len(errors(counts, held_out))))
    usual = Smoothing()
    others = [usual._replace(**{name: own * by}) for name, own in usual._asdict().items() for by in (0.5, 2, 1000)]
    for smoothing in usual, *others:
        ratios = [len(errors(Pupil(base, own, (), smoothing).tagger, held)) / old for base, own, held, old in runs]
        print(smoothing, *(f"{ratio:.3f}" for ratio in ratios), f"mean {mean(ratios):.3f}", flush=True)


if __name__ == "__main__":
    tune() if sys.argv[1:] == ["tune"] else report()
