"""Notes what a corpus does that most do not. The segmenter looks for such a thing only if its corpus has shown it."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
import regex

from purepos.formats.surface import SurfaceToken
from spacy_hunmorph.segmenter.characters import class_name

_COVERED = 99.8  # per cent of the words or sentences, which a length must be enough for
_LONGEST_WORD, _SENTENCE_LENGTHS = 12, (20, 100)
_OPEN_SHARE = 0.01  # of words with spaces, from which unseen ones are expected too
_UNMARKED_SHARE, _LEAST_SENTENCES = 0.4, 20

_has_inner_space = regex.compile(r"\D | \D").search  # the groups of a number's digits are a matter of their own


class Habits(NamedTuple):
    """Habits are kept as counts and lengths, so that those of two corpora can be put together."""

    tokens: int = 0
    spaced_words: int = 0  # that have a space inside, as in Vietnamese
    longest_spaced: int = 1  # in pieces
    longest_unspaced: int = 1  # in letters of a script that has no spaces
    sentences: int = 0
    unmarked_sentences: int = 0  # that end with no final mark
    longest_sentence: int = 0

    @property
    def has_new_spaced_words(self) -> bool:
        """Tells whether any neighbours may be one word, and not only those that the corpus has as one."""
        return self.spaced_words > _OPEN_SHARE * self.tokens

    @property
    def has_unmarked_ends(self) -> bool:
        """Tells whether final marks are too rare to find the sentences by."""
        return self.sentences >= _LEAST_SENTENCES and self.unmarked_sentences > _UNMARKED_SHARE * self.sentences

    def plus(self, sentences: Sequence[Sequence[SurfaceToken]]) -> "Habits":
        """Returns these habits together with those of more sentences."""
        forms = [token.form for sentence in sentences for token in sentence]
        spaced = [form.count(" ") + 1 for form in forms if " " in form and _has_inner_space(form)]
        unspaced = [len(form) for form in forms if form[0] >= "\u0e00" and class_name(form[0]) == "UNSPACED"]
        return Habits(
            self.tokens + len(forms),
            self.spaced_words + len(spaced),
            max(self.longest_spaced, _enough_for(spaced, 1, _LONGEST_WORD)),
            max(self.longest_unspaced, _enough_for(unspaced, 1, _LONGEST_WORD)),
            self.sentences + len(sentences),
            self.unmarked_sentences + sum(map(_is_unmarked, sentences)),
            max(self.longest_sentence, _enough_for(map(len, sentences), *_SENTENCE_LENGTHS)),
        )

    @classmethod
    def checked(cls, values: Iterable[int]) -> "Habits":
        """Returns the habits that a file holds, or raises ValueError."""
        habits = cls._make(values)
        lengths = habits.longest_spaced, habits.longest_unspaced
        if set(map(type, habits)) != {int} or not 1 <= min(lengths) <= max(lengths) <= _LONGEST_WORD:
            raise ValueError("its habits are malformed")
        if habits.has_unmarked_ends and not _SENTENCE_LENGTHS[0] <= habits.longest_sentence <= _SENTENCE_LENGTHS[1]:
            raise ValueError("its habits are malformed")
        return habits


def _enough_for(lengths: Iterable[int], least: int, most: int) -> int:
    return int(np.clip(np.ceil(np.percentile([*lengths] or [0], _COVERED)), least, most))


def _is_unmarked(sentence: Sequence[SurfaceToken]) -> bool:
    """Quotation marks and brackets may follow the final mark."""
    return not any(class_name(token.form[-1]) == "FINAL" for token in sentence[-3:])
