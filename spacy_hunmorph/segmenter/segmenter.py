"""Runs the classifiers over a text."""

import warnings
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from purepos.formats.record import Record
from purepos.spellings.characters import Alphabet
from purepos.spellings.marks import lacks_punctuation
from purepos.tokens import Analyzer
from spacy_hunmorph.segmenter.classifier import Classifier, Evidence
from spacy_hunmorph.segmenter.gold import Run
from spacy_hunmorph.segmenter.legacy.splitter import Splitter
from spacy_hunmorph.segmenter.lexicon import Column
from spacy_hunmorph.segmenter.model import SegmentationModel, Weights
from spacy_hunmorph.segmenter.paragraphs import paragraph_pieces
from spacy_hunmorph.segmenter.repairs import repair
from spacy_hunmorph.segmenter.segmentation import Segmentation
from spacy_hunmorph.segmenter.sentence_ends import find_sentences
from spacy_hunmorph.segmenter.special_cases import Cases, SpecialCases
from spacy_hunmorph.segmenter.split import Split
from spacy_hunmorph.segmenter.text import Text
from spacy_hunmorph.segmenter.token_boundaries import find_tokens
from spacy_hunmorph.segmenter.unmarked_ends import find_unmarked_sentences
from spacy_hunmorph.segmenter.words import WordFinder


class Segmenter:
    """Cuts text by a model and its dictionary. Learning makes a new segmenter, so threads may share one."""

    def __init__(self, model: SegmentationModel | None = None, analyzer: Analyzer | None = None) -> None:
        self.model = model = model or SegmentationModel()
        self.analyzer = analyzer
        self._tokens, self._sentences, self._splits = map(_classifier, (model.tokens, model.sentences, model.splits))
        self._repairs, self._alphabet = _classifier(model.repairs), Alphabet(model.letters)
        self._words, self._splitter = WordFinder(model.clitics, model.habits), Splitter(model.rules)
        self._cases, self._is_legacy = SpecialCases(model.special_cases), model.is_legacy
        self._lookups: dict[str, int] = {}
        self._revision = getattr(analyzer, "revision", None)
        self._evidence = Evidence(model.lexicon, analyzer, self._lookups)
        frequency, tokens = partial(model.lexicon.frequency, column=Column.TOTAL), model.lexicon.rows[:, Column.TOTAL]
        self._unpunctuated = model.letters if lacks_punctuation(model.letters, frequency, int(tokens.sum())) else None

    def having_learned(self, runs: Sequence[Run], borrowed: Sequence[Run] = ()) -> "Segmenter":
        """Returns a segmenter that also knows what these runs of a `gold.Sample` teach.

        `borrowed` runs are another corpus's, and teach only tokens and words. A model of version 1 learns nothing.
        """
        if not runs:
            return self
        if self.model.is_legacy:
            warnings.warn(
                "the tokenizer has format 1, which learns no more, so it keeps its cuts; "
                "for one that learns, train a model without a base on the whole corpus",
                stacklevel=1,
            )
            return self
        from spacy_hunmorph.segmenter.fitting import fit  # imports scipy, which cutting text does not need

        return Segmenter(fit(runs, self.analyzer, self.model, borrowed), self.analyzer)

    def with_special_cases(self, cases: Cases) -> "Segmenter":
        """Returns a copy of the segmenter that has these special cases in place of its present ones."""
        twin = object.__new__(Segmenter)
        vars(twin).update(vars(self), model=self.model._replace(special_cases=cases), _cases=SpecialCases(cases))
        return twin

    def segment(self, text: str) -> Segmentation:
        """Cuts a text of any length, in linear time."""
        if (revision := getattr(self.analyzer, "revision", None)) != self._revision:
            self._lookups.clear()
            self._revision = revision
        if "\n" in text or "\r" in text:
            found, shift = Segmentation([], [], [], {}), 0
            for piece in paragraph_pieces(text):
                found.extend(self._paragraph(piece, shift))
                shift += len(piece)
        else:
            found = self._paragraph(text, 0)
        return self._cases.imposed(text, found) if self.model.special_cases else found

    def records(self, text: str) -> Iterator[Record]:
        """Returns the sentences of a text, each with its spaces and its multiword tokens."""
        return self.segment(text).records(text)

    def __reduce__(self) -> tuple[type["Segmenter"], tuple[SegmentationModel, Analyzer | None]]:
        return Segmenter, (self.model, self.analyzer)

    def _paragraph(self, piece: str, shift: int) -> Segmentation:
        text, evidence, habits = Text(piece, True, self._alphabet), self._evidence, self.model.habits
        repair(text, self._repairs, evidence, self._alphabet)
        find_tokens(text, self._tokens, evidence, self._is_legacy, self._unpunctuated)
        splits = self._words.find_words(text, self._splits, evidence)
        starts, ends = text.extents(shift)
        if self.model.rules:
            splits = self._legacy_splits(text, piece)
        if habits.has_unmarked_ends:
            sentence_starts = find_unmarked_sentences(text, splits, habits.longest_sentence, self._sentences, evidence)
        else:
            sentence_starts = find_sentences(text, self._sentences, evidence)
        return Segmentation(starts, ends, sentence_starts, splits)

    def _legacy_splits(self, text: Text, piece: str) -> dict[int, Split]:
        (starts, ends), numbers = text.extents(0), self._splitter.find_splits(text, self._splits, self._evidence)
        tokens = ((at, self.model.rules[numbers[at]], piece[starts[at] : ends[at]]) for at in numbers)
        return {at: split for at, rule, token in tokens if (split := rule.split(token, self._alphabet))}


def _classifier(weights: Weights) -> Classifier:
    return Classifier(weights.features, weights.values.astype(np.float32))
