"""A model as raw counts. Learning is addition, forgetting is subtraction, and two models merge by addition."""

from collections.abc import Iterable, Iterator
from copy import copy
from enum import IntEnum
from hashlib import blake2b
from typing import Any

import numpy as np
from numpy.typing import NDArray

from purepos.counts.lemma_edits import NO_EDIT, Edit
from purepos.counts.tables import CountTable, Numbering
from purepos.options import Options
from purepos.tokens import Tag

BOUNDARY: Tag = (None, "", None)  # before and after each sentence; no real tag has an empty XPOS
MAX_TAGS = 65_000  # the decoder keeps a tag in 16 bits
NOT_LEARNED = "cannot forget a sentence that was not learned"

# Number 0 of each kind of name stands for "none".
FIRST_NAMES: dict[str, Any] = {
    "words": "",
    "lemmas": "",
    "tags": BOUNDARY,
    "edits": NO_EDIT,
    "signatures": (),
}


class Lexicon(IntEnum):
    """The columns of the tables `lexicon` and `recent`."""

    WORD = 0
    TAG = 1
    LEMMA = 2
    EDIT = 3
    IS_OPENING = 4  # whether the word was capitalised at the start of a sentence


class After(IntEnum):
    """The columns of the table `after`."""

    WORD = 0
    TAG = 1
    NEXT_TAG = 2


class Analyses(IntEnum):
    """The columns of the table `analyses`."""

    WORD = 0
    RANK = 1  # among the word's analyses
    SIGNATURE = 2
    LEMMA = 3


def layout(options: Options) -> dict[str, tuple[str | None, ...]]:
    """Each table's columns, by the names that their numbers stand for."""
    return {
        "lexicon": ("words", "tags", "lemmas", "edits", None),
        # The part of it that is newer than the rescorer.
        "recent": ("words", "tags", "lemmas", "edits", None),
        "ngrams": ("tags",) * (options.tag_order + 1),
        # A word, its tag, and its neighbours' tags from the nearest on.
        "before": ("words", "tags") + ("tags",) * max(1, options.emission_order - 1),
        "after": ("words", "tags", "tags"),
        # Hashes of the words and of the whole, which tell whether a sentence was learned and cannot bring it back.
        "sentences": (None, None),
        # What the analyzer said of each word.
        "analyses": ("words", None, "signatures", "lemmas"),
    }


def fingerprint(parts: Iterable[str]) -> int:
    """A 31-bit hash, which is the same in every process and release."""
    text = "\0".join(parts).encode(errors="surrogatepass")
    return int.from_bytes(blake2b(text, digest_size=4).digest(), "big") >> 1


class Counts:
    """The tables of a model, and the values that their numbers stand for.

    A table never changes once it is built, so any thread may read it. A sum shares its numberings with the first
    operand and appends to them, which leaves old numbers valid. The tagger's lock lets one thread append at a time.
    """

    words: Numbering[str]
    lemmas: Numbering[str]
    tags: Numbering[Tag]
    edits: Numbering[Edit]
    signatures: Numbering[tuple[str, ...]]
    lexicon: CountTable
    recent: CountTable
    ngrams: CountTable
    before: CountTable
    after: CountTable
    sentences: CountTable
    analyses: CountTable

    def __init__(self, options: Options) -> None:
        self.layout = layout(options)
        for name, first in FIRST_NAMES.items():
            setattr(self, name, Numbering([first]))
        for name, columns in self.layout.items():
            setattr(self, name, CountTable.empty(len(columns)))

    def plus(self, other: "Counts", sign: int = 1) -> "Counts":
        """The sum or, with `sign` -1, the difference."""
        added = self.adopted(other)
        # Analyses are facts, not counts: a word has them once.
        added.analyses = added.analyses.where(~self.analysed()[added.analyses.rows[:, Analyses.WORD]] & (sign > 0))
        total = self.summed(added, sign)
        if sign > 0:
            return total
        total.recent = total.recent.where(total.recent.counts > 0)
        if any((getattr(total, name).counts < 0).any() for name in self.layout):
            raise ValueError(NOT_LEARNED)
        return total.without_stale_analyses()

    def adopted(self, other: "Counts") -> "Counts":
        """The other's tables in this one's numbers."""
        if len(self.tags) + len(other.tags) > MAX_TAGS and len({*self.tags, *other.tags}) > MAX_TAGS:
            raise ValueError(f"a model holds at most {MAX_TAGS:,} tags; is the tag in the right column?")
        numbers = {name: getattr(self, name).numbers(getattr(other, name).values) for name in FIRST_NAMES}
        result = copy(self)
        for name, columns in self.layout.items():
            setattr(result, name, getattr(other, name).renumbered([numbers.get(column or "") for column in columns]))
        return result

    def summed(self, other: "Counts", sign: int = 1) -> "Counts":
        """Table by table, for counts in the same numbers. A count may come out negative."""
        result = copy(self)
        for name in self.layout:
            if len(added := getattr(other, name)):
                setattr(result, name, getattr(self, name).plus(added, sign))
        return result

    def emptied(self) -> "Counts":
        """No counts, in the same numbers."""
        result = copy(self)
        for name, columns in self.layout.items():
            setattr(result, name, CountTable.empty(len(columns)))
        return result

    def without_stale_analyses(self) -> "Counts":
        """Those of words that have been forgotten are dropped."""
        result = copy(self)
        result.analyses = self.analyses.where(self.present()[self.analyses.rows[:, Analyses.WORD]])
        return result

    def without_analyses(self) -> "Counts":
        """The same counts, as if no analyzer had been asked."""
        result = copy(self)
        result.analyses = CountTable.empty(len(self.layout["analyses"]))
        return result

    def with_recent(self, recent: CountTable | None) -> "Counts":
        """The same counts, with this as the part that is newer than the rescorer."""
        result = copy(self)
        result.recent = CountTable.empty(len(self.layout["recent"])) if recent is None else recent
        return result

    def counted_words(self) -> Iterator[tuple[str, str, Tag, int]]:
        """Yields the word, lemma, tag and count of each row of the lexicon. Several rows may share the first three."""
        rows = self.lexicon.rows[:, [Lexicon.WORD, Lexicon.LEMMA, Lexicon.TAG]].tolist()
        for (word, lemma, tag), count in zip(rows, self.lexicon.counts.tolist(), strict=True):
            yield self.words[word], self.lemmas[lemma], self.tags[tag], count

    def present(self) -> NDArray[np.bool_]:
        """By word, whether it has any count."""
        return np.bincount(self.lexicon.rows[:, Lexicon.WORD], minlength=len(self.words)) > 0

    def analysed(self) -> NDArray[np.bool_]:
        """By word, whether the analyzer has been asked about it."""
        return np.bincount(self.analyses.rows[:, Analyses.WORD], minlength=len(self.words)) > 0

    def canonical(self) -> "Counts":
        """The same counts with names sorted and unused ones dropped, whatever order they were learned in."""
        result = copy(self)
        numbers = {}
        for name in FIRST_NAMES:
            values = getattr(self, name).values
            is_used = np.zeros(len(values), bool)
            for table, columns in self.layout.items():
                for at in (at for at, column in enumerate(columns) if column == name):
                    is_used[getattr(self, table).rows[:, at]] = True
            used = (np.flatnonzero(is_used[1:]) + 1).tolist()
            # By ending, which is the order that the guessers want and that compresses best.
            key = _backwards if name in ("words", "lemmas") else repr
            order = [0, *(number for _, number in sorted((key(values[number]), number) for number in used))]
            numbers[name] = np.zeros(len(values), np.int32)
            numbers[name][order] = np.arange(len(order))
            setattr(result, name, Numbering(map(values.__getitem__, order)))
        for name, columns in self.layout.items():
            setattr(result, name, getattr(self, name).renumbered([numbers.get(c or "") for c in columns]))
        return result


def _backwards(word: str) -> str:
    return f"{word.lower()[::-1]}\0{word}"
