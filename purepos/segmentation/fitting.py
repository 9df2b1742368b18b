"""Learns a `SegmentationModel` from sentences that record their spaces.

The text is put together again and cut as in use, with a `Recorder` in place of each classifier. Each fold is cut with
the lexicon of the other folds, so that the classifiers meet as many unknown words as they will in use.

Learning goes on from an earlier model without its corpus: each weight is drawn towards its earlier value as strongly as
the evidence for it was (a Laplace approximation with a diagonal Hessian).
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from purepos.formats.surface import SurfaceToken
from purepos.segmentation.classifier import Evidence, Recorder
from purepos.segmentation.gold import Run
from purepos.segmentation.lexicon import Lexicon
from purepos.segmentation.model import SegmentationModel, Weights
from purepos.segmentation.multiwords import Splitter
from purepos.segmentation.sentence_ends import find_sentences
from purepos.segmentation.split_rules import Split, rules_of
from purepos.segmentation.text import Text
from purepos.segmentation.token_boundaries import find_tokens
from purepos.support import logistic
from purepos.support.folds import fold_positions
from purepos.tokens import Analyzer

# The precision of a weight that nothing is known of. Chosen on training splits (benchmarks/segmentation.py tune).
TOKEN_PRECISION, SENTENCE_PRECISION, SPLIT_PRECISION = 0.3, 0.5, 0.3
REMOTE, MAX_EASY = -7, 20_000  # log odds from which a no is easy, and how many of those are fitted on
NEGLIGIBLE = 0.01  # a smaller weight is not stored
LARGEST_PRECISION = 60_000  # that 16 bits hold


class _Paragraph(NamedTuple):
    text: Text  # cut into tokens as the corpus has it, as far as a boundary can be asked about
    sentence_starts: list[int]  # offsets
    splits: dict[int, tuple[str, Split]]  # by offset, the tokens that are several words


def fit(runs: Sequence[Run], analyzer: Analyzer | None, base: SegmentationModel) -> SegmentationModel:
    """The base with what these runs of sentences teach."""
    folds = [[runs[at] for at in fold] for fold in fold_positions(len(runs))]
    lexicons = [Lexicon.of(chain.from_iterable(fold)) for fold in folds]
    tokens, sentences, splits = Recorder(), Recorder(), Recorder()
    lookups: dict[str, int] = {}
    paragraphs = []
    for at, fold in enumerate(folds):
        evidence = Evidence(Lexicon.merged([base.lexicon, *lexicons[:at], *lexicons[at + 1 :]]), analyzer, lookups)
        paragraphs += [(_cut(run, tokens, evidence), evidence) for run in fold]

    rule_of = rules_of(split for paragraph, _ in paragraphs for split in paragraph.splits.values())
    numbers = {rule: at for at, rule in enumerate(dict.fromkeys([*base.rules, *rule_of.values()]))}
    splitter = Splitter(numbers)
    for (text, starts, own), evidence in paragraphs:
        sentences.answers = dict.fromkeys(starts, 0)
        find_sentences(text, sentences, evidence)
        splits.answers = {offset: numbers[rule_of[split]] for offset, split in own.items() if split in rule_of}
        splitter.find_splits(text, splits, evidence)
    return SegmentationModel(
        _fitted(tokens, base.tokens, TOKEN_PRECISION),
        _fitted(sentences, base.sentences, SENTENCE_PRECISION),
        _fitted(splits, base.splits, SPLIT_PRECISION),
        tuple(numbers),
        Lexicon.merged([base.lexicon, *lexicons]),
    )


def _cut(run: Run, recorder: Recorder, evidence: Evidence) -> _Paragraph:
    """Joins the sentences into one paragraph, and records the questions about its token boundaries."""
    tokens, starts, sentence_starts, string = _joined(run)
    ends = [start + len(token.form) for start, token in zip(starts, tokens, strict=True)]
    recorder.answers = dict.fromkeys([*starts, *ends], 0)
    find_tokens(text := Text(string), recorder, evidence)
    splits = {}
    for start, end in zip(*text.extents(0), strict=True):
        # Where the corpus cuts inside a run of letters, as in "do|n't", the piece holds several of its tokens.
        first, last = bisect_left(starts, start), bisect_left(starts, end) - 1
        if first <= last and (starts[first], ends[last]) == (start, end):
            words = tuple(word.form for token in tokens[first : last + 1] for word in token.words)
            is_multiword = len(words) > last + 1 - first
            if len(words) > 1:
                splits[start] = string[start:end], Split(words, is_multiword)
    return _Paragraph(text, sentence_starts, splits)


def _joined(run: Run) -> tuple[list[SurfaceToken], list[int], list[int], str]:
    tokens, starts, sentence_starts, pieces, length = [], [], [], [], 0
    for number, sentence in enumerate(run):
        sentence_starts.append(length)
        for token in sentence:
            # Some corpora put SpaceAfter=No at the end of every sentence, though real text has a space there.
            has_space = token.has_space or (token is sentence[-1] and number % 2 == 0)
            tokens.append(token)
            starts.append(length)
            pieces.append(token.form + " " * has_space)
            length += len(pieces[-1])
    return tokens, starts, sentence_starts, "".join(pieces)


def _thinned(is_easy: NDArray[np.bool_]) -> NDArray[np.int64]:
    """How many instances each one stands for. Most are between two plain words, and a few of those do for all."""
    step = 1 + int(is_easy.sum()) // MAX_EASY
    return np.where(is_easy, step * (np.cumsum(is_easy) % step == 0), 1)


def _fitted(recorder: Recorder, base: Weights, first_precision: float) -> Weights:
    if not recorder.labels:
        return base
    labels, defaults, sizes = np.asarray(recorder.labels), np.asarray(recorder.defaults), np.asarray(recorder.sizes)
    counts = _thinned((defaults <= REMOTE) & (labels == 0))
    used = counts > 0
    met, columns = np.unique(np.asarray(recorder.features)[np.repeat(used, sizes)], return_inverse=True)
    row_starts = np.concatenate([[0], np.cumsum(sizes[used], dtype=np.int64)])
    rows = csr_array((np.ones(len(columns)), columns, row_starts), shape=(len(row_starts) - 1, len(met)))
    data = logistic.Data(rows, labels[used], defaults[used], counts[used])

    features = np.union1d(base.features, met)
    values, precisions = np.zeros(len(features)), np.full(len(features), first_precision)
    old, new = np.searchsorted(features, base.features), np.searchsorted(features, met)
    values[old], precisions[old] = base.values, base.precisions
    values[new] = logistic.fit(data, values[new], precisions[new])
    precisions[new] += logistic.information(data, values[new])
    kept = abs(values) >= NEGLIGIBLE
    precisions = precisions.clip(max=LARGEST_PRECISION)
    return Weights(features[kept], values[kept].astype(np.float16), precisions[kept].astype(np.float16))
