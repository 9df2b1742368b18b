"""A tagger's counts as a large base and a small signed change, so that the cost of learning follows what is learned.

The change is folded into the base once it has grown to a fair share of it. That takes as long as building the model
again, but it happens once in thousands of sentences.
"""

from collections.abc import Iterable
from copy import copy
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from purepos.counts.corpus_counts import NOT_LEARNED, Analyses, Counts, Lexicon
from purepos.counts.from_sentences import analyses_of, with_analyses
from purepos.counts.tables import CountTable, Numbering, Numbers
from purepos.tokens import Analyzer

# In rows of the lexicon, against the base's.
LARGEST_STEP = 1 / 20  # for more, building the estimates afresh is as quick
LARGEST_CHANGE, CHANGE_ALLOWED_ANYWAY = 1 / 8, 4000


class Ledger:
    """One state of the counts. It never changes; `plus` makes the next."""

    def __init__(self, base: Counts, origin: str | None = None) -> None:
        self.base, self.change = base, base.emptied()
        self.origin = origin  # names the file that the base was read from, for the disk cache
        self._base_frequencies = base.lexicon.totals(Lexicon.TAG)
        self._base_sentences = int(base.sentences.counts.sum())

    @property
    def is_folded(self) -> bool:
        """Whether the base is all."""
        return not any(len(getattr(self.change, name)) for name in self.base.layout)

    @property
    def tag_frequencies(self) -> NDArray[np.float64]:
        """By the number of a tag, its tokens."""
        frequencies = self.change.lexicon.totals(Lexicon.TAG, len(self.base.tags))
        frequencies[: len(self._base_frequencies)] += self._base_frequencies
        return frequencies

    @cached_property
    def token_count(self) -> int:
        return int(self.tag_frequencies.sum())

    @property
    def sentence_count(self) -> int:
        return self._base_sentences + int(self.change.sentences.counts.sum())

    @cached_property
    def whole(self) -> Counts:
        """The base and the change together."""
        return self.base if self.is_folded else self.base.summed(self.change).without_stale_analyses()

    def at_base(self) -> "Ledger":
        """The state before the change."""
        return self._with(self.base.emptied())

    def has_sentence(self, words: int, whole: int | None = None) -> bool:
        """By the fingerprint of its words and, if given, by that of its whole annotation."""
        _, wholes = self._rows("sentences", np.array([words], np.int32)).rows.T
        return len(wholes) > 0 if whole is None else whole in wholes

    def plus(self, other: Counts, sign: int, analyzer: Analyzer | None) -> "Ledger":
        """The sum or, with `sign` -1, the difference. New words are analysed."""
        size = len(self.base.lexicon)
        is_small = len(other.lexicon) <= LARGEST_STEP * size and not len(other.analyses)
        if not is_small or len(self.change.lexicon) > max(LARGEST_CHANGE * size, CHANGE_ALLOWED_ANYWAY):
            return Ledger(with_analyses(self.whole.plus(other, sign), analyzer))
        step = self.base.adopted(other)
        result = self._with(self.change.summed(step, sign))
        words = np.unique(step.lexicon.rows[:, Lexicon.WORD])
        if sign < 0:
            # The other tables follow from the sentences.
            touched = result._rows("lexicon", words), result._rows("sentences", np.unique(step.sentences.rows[:, 0]))
            if any((table.counts < 0).any() for table in touched):
                raise ValueError(NOT_LEARNED)
            recent = result._rows("recent", words)
            result.change.recent = result.change.recent.plus(recent.where(recent.counts < 0), -1)
        elif analyzer:
            new = np.setdiff1d(words, self._rows("analyses", words).rows[:, Analyses.WORD])
            result.change.analyses = result.change.analyses.plus(analyses_of(self.base, new.tolist(), analyzer))
        return result

    def part(self, words: Iterable[int]) -> tuple[Counts, dict[str, Numbers]]:
        """The lexicon and the analyses of some words, with their words, lemmas and signatures numbered anew.

        The arrays give their numbers in the whole.
        """
        part, numbers = self.base.emptied(), np.array(sorted(words), np.int32)
        tables = {name: self._rows(name, numbers) for name in ("lexicon", "recent", "analyses")}
        in_whole = {}
        for name in ("words", "lemmas", "signatures"):
            columns = [
                table.rows[:, at]
                for own, table in tables.items()
                for at, kind in enumerate(part.layout[own])
                if kind == name
            ]
            used = numbers if name == "words" else np.unique(np.concatenate([[0], *columns])).astype(np.int32)
            in_whole[name] = used
            setattr(part, name, Numbering(map(getattr(part, name).values.__getitem__, used.tolist())))
            for column in columns:  # the order of the rows stays, as the numbers keep theirs
                column[:] = np.searchsorted(used, column)
        vars(part).update(tables)
        return part, in_whole

    def _rows(self, table: str, firsts: Numbers) -> CountTable:
        base, change = getattr(self.base, table), getattr(self.change, table)
        found: CountTable = base.starting_with(firsts).plus(change.starting_with(firsts))
        return found

    def _with(self, change: Counts) -> "Ledger":
        result = copy(self)
        result.change = change
        for name in ("whole", "token_count"):
            vars(result).pop(name, None)
        return result
