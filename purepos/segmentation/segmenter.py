"""Runs the three classifiers over a text."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from purepos.formats.record import Record
from purepos.formats.surface import SurfaceToken, record_of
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
        starts, ends, sentence_starts, splits = self.segment(text)
        for first, last in pairwise([*sentence_starts, len(starts)]):
            tokens = []
            for at in range(first, last):
                form, has_space = text[starts[at] : ends[at]], at + 1 == len(starts) or starts[at + 1] > ends[at]
                form = form if form.isalpha() else " ".join(form.split())
                if at not in splits:
                    tokens.append(SurfaceToken(form, (Token(form),), has_space))
                elif splits[at].is_multiword:
                    tokens.append(SurfaceToken(form, list(map(Token, splits[at].words)), has_space))
                else:
                    tokens += [SurfaceToken(word, (Token(word),), False) for word in splits[at].words]
                    tokens[-1] = tokens[-1]._replace(has_space=has_space)
            yield record_of(tokens)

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


def _classifier(weights: Weights) -> Classifier:
    return Classifier(weights.features, weights.values.astype(np.float32))
