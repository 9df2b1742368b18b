"""Learns a `SegmentationModel` from sentences that record their spaces.

The text is put together again and cut as in use, with a `Recorder` in place of each classifier. Each fold is cut with
the lexicon of the other folds, so that the classifiers meet as many unknown words as they will in use.

Learning goes on from an earlier model without its corpus: each weight is drawn towards its earlier value as strongly as
the evidence for it was (a Laplace approximation with a diagonal Hessian).
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from purepos.formats.surface import SurfaceToken
from purepos.segmentation.classifier import Evidence, Recorder
from purepos.segmentation.gold import Paragraph, Run, size_of
from purepos.segmentation.lexicon import Lexicon
from purepos.segmentation.model import SegmentationModel, Weights
from purepos.segmentation.multiwords import Splitter
from purepos.segmentation.sentence_ends import find_sentences
from purepos.segmentation.split_rules import Split, SplitRule, rules_of
from purepos.segmentation.text import Text
from purepos.segmentation.token_boundaries import find_tokens
from purepos.support import logistic
from purepos.support.folds import fold_positions
from purepos.support.threads import one_blas_thread
from purepos.tokens import Analyzer

# The precision of a weight that nothing is known of. `benchmarks/raw_text.py tune` compares others.
TOKEN_PRECISION, SENTENCE_PRECISION, SPLIT_PRECISION = 0.3, 0.5, 0.3
REMOTE, MAX_EASY = -7, 20_000  # log odds from which a no is easy, and how many of those are fitted on
TYPING_SLIPS = 1 / 50_000  # of one kind, for each token
NEGLIGIBLE = 0.01  # a smaller weight is not stored
LARGEST_PRECISION = 60_000  # that 16 bits hold


class _Cut(NamedTuple):
    text: Text  # cut into tokens as the corpus has it, as far as a boundary can be asked about
    sentence_starts: list[int]  # offsets
    splits: dict[int, tuple[str, Split]]  # by offset, the tokens that are several words


@one_blas_thread()
def fit(runs: Sequence[Run], analyzer: Analyzer | None, base: SegmentationModel) -> SegmentationModel:
    """The base with what these runs of sentences teach."""
    folds = [[paragraph for at in fold for paragraph in runs[at]] for fold in fold_positions(len(runs))]
    lexicons = [Lexicon.of(chain.from_iterable(fold)) for fold in folds]
    tokens, sentences, splits = Recorder(), Recorder(), Recorder()
    lookups: dict[str, int] = {}
    paragraphs = []
    for at, fold in enumerate(folds):
        evidence = Evidence(Lexicon.merged([base.lexicon, *lexicons[:at], *lexicons[at + 1 :]]), analyzer, lookups)
        paragraphs += [(_cut(paragraph, tokens, evidence), evidence) for paragraph in fold]

    rule_of = _rules([paragraph for paragraph, _ in paragraphs], sum(map(size_of, runs)))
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


def _rules(paragraphs: list[_Cut], tokens: int) -> dict[tuple[str, Split], SplitRule]:
    """The rule of each split token. Rare ones with no range line are left out: they are spaces that a typist missed."""
    splits = [split for paragraph in paragraphs for split in paragraph.splits.values()]
    rule_of = rules_of(splits)
    uses = Counter(map(rule_of.get, splits))
    return {split: rule for split, rule in rule_of.items() if rule.is_multiword or uses[rule] > tokens * TYPING_SLIPS}


def _cut(paragraph: Paragraph, recorder: Recorder, evidence: Evidence) -> _Cut:
    """Joins the sentences into one text, and records the questions about its token boundaries."""
    tokens, starts, sentence_starts, string = _joined(paragraph)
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
    return _Cut(text, sentence_starts, splits)


def _joined(paragraph: Paragraph) -> tuple[list[SurfaceToken], list[int], list[int], str]:
    tokens, starts, sentence_starts, pieces, length = [], [], [], [], 0
    for number, sentence in enumerate(paragraph):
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
