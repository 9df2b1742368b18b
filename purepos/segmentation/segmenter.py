"""Runs the three classifiers over a text."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from operator import gt
from typing import NamedTuple

import numpy as np

from purepos.formats.record import Record
from purepos.formats.surface import record_of
from purepos.segmentation.classifier import Classifier, Evidence
from purepos.segmentation.gold import Run
from purepos.segmentation.model import SegmentationModel, Weights
from purepos.segmentation.multiwords import Splitter
from purepos.segmentation.paragraphs import paragraph_pieces
from purepos.segmentation.sentence_ends import find_sentences
from purepos.segmentation.split_rules import Split
from purepos.segmentation.text import Text
from purepos.segmentation.token_boundaries import find_tokens
from purepos.tokens import Analyzer, Token


class Segmentation(NamedTuple):
    """How one text is cut."""

    starts: list[int]  # the offsets of its tokens
    ends: list[int]
    sentence_starts: list[int]  # numbers of tokens
    splits: dict[int, Split]  # by number, the tokens that are several words

    def records(self, text: str) -> Iterator[Record]:
        """The sentences of that text."""
        starts, ends, sentence_starts, splits = self
        forms = [text[start:end] for start, end in zip(starts, ends, strict=True)]
        words = list(map(_as_word, forms))
        spaces = [*map(gt, starts[1:], ends), True]
        for first, last in pairwise([*sentence_starts, len(starts)]):
            tokens: list[tuple[str, Sequence[Token], bool]] = []
            for at in range(first, last):
                if at not in splits:
                    tokens.append((forms[at], words[at], spaces[at]))
                elif splits[at].is_multiword:
                    tokens.append((words[at][0].form, list(map(Token, splits[at].words)), spaces[at]))
                else:
                    *before, final = splits[at].words
                    tokens += [*((own, [Token(own)], False) for own in before), (final, [Token(final)], spaces[at])]
            yield record_of(tokens)


class Segmenter:
    """A model with its dictionary, ready to cut text. Learning makes a new one, so threads may share it."""

    def __init__(self, model: SegmentationModel | None = None, analyzer: Analyzer | None = None) -> None:
        self.model = model = model or SegmentationModel()
        self.analyzer = analyzer
        self._tokens, self._sentences, self._splits = map(_classifier, (model.tokens, model.sentences, model.splits))
        self._splitter = Splitter(model.rules)
        self._lookups: dict[str, int] = {}
        self._revision = getattr(analyzer, "revision", None)
        self._evidence = Evidence(model.lexicon, analyzer, self._lookups)

    def having_learned(self, runs: Sequence[Run]) -> "Segmenter":
        """A segmenter that also knows what these runs of a `gold.Sample` teach."""
        if not runs:
            return self
        from purepos.segmentation.fitting import fit  # imports scipy, which cutting text does not need

        return Segmenter(fit(runs, self.analyzer, self.model), self.analyzer)

    def segment(self, text: str) -> Segmentation:
        """Cuts a text of any length, in linear time."""
        if (revision := getattr(self.analyzer, "revision", None)) != self._revision:
            self._lookups.clear()
            self._revision = revision
        found, shift = Segmentation([], [], [], {}), 0
        for piece in paragraph_pieces(text):
            self._add_paragraph(piece, shift, found)
            shift += len(piece)
        return found

    def records(self, text: str) -> Iterator[Record]:
        """The sentences of a text, each with its spaces and its multiword tokens."""
        return self.segment(text).records(text)

    def __reduce__(self) -> tuple[type["Segmenter"], tuple[SegmentationModel, Analyzer | None]]:
        return Segmenter, (self.model, self.analyzer)

    def _add_paragraph(self, piece: str, shift: int, found: Segmentation) -> None:
        text, before = Text(piece), len(found.starts)
        find_tokens(text, self._tokens, self._evidence)
        starts, ends = text.extents(shift)
        found.starts.extend(starts)
        found.ends.extend(ends)
        found.sentence_starts.extend([before + at for at in find_sentences(text, self._sentences, self._evidence)])
        for at, number in self._splitter.find_splits(text, self._splits, self._evidence).items():
            if split := self.model.rules[number].split(piece[starts[at] - shift : ends[at] - shift]):
                found.splits[before + at] = split


@lru_cache(maxsize=1 << 12)
def _as_word(form: str) -> tuple[Token]:
    return (Token(form if form.isalpha() else " ".join(form.split())),)


def _classifier(weights: Weights) -> Classifier:
    return Classifier(weights.features, weights.values.astype(np.float32))
