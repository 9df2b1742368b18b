"""The two containers of a model: numbered values, and counted rows of their numbers."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import count, islice
from typing import Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from purepos.counts.sorted_rows import merged, places_of

Value = TypeVar("Value", bound=Hashable)
Numbers = NDArray[np.int32]


class Numbering(Generic[Value]):
    """Values by number. They are only ever added, so a number keeps its meaning."""

    _size: int
    _unpack: Callable[[], Iterable[Value]]

    def __init__(self, values: Iterable[Value]) -> None:
        self._values: list[Value] | None = list(values)
        self._numbers: dict[Value, int] = {}  # filled on demand: tagging never needs it

    @classmethod
    def unpacking(cls, size: int, unpack: Callable[[], Iterable[Value]]) -> "Numbering[Value]":
        """One whose values are unpacked only if they are asked for."""
        numbering = cls([])
        numbering._values, numbering._size, numbering._unpack = None, size, unpack
        return numbering

    @property
    def values(self) -> list[Value]:
        """In the order of their numbers."""
        if self._values is None:
            unpacked = list(self._unpack())
            if self._values is None:  # or another thread was quicker, and may have added to its list
                self._values = unpacked
        return self._values

    def __len__(self) -> int:
        return self._size if self._values is None else len(self._values)

    def __iter__(self) -> Iterator[Value]:
        return iter(self.values)

    def __getitem__(self, number: int) -> Value:
        return (self._values or self.values)[number]

    def numbers(self, values: Sequence[Value]) -> Numbers:
        """The number of each value. New ones get the next numbers."""
        numbers = self._numbers
        if not numbers:
            numbers.update(zip(self.values, count()))
        try:
            return np.array([numbers.setdefault(value, len(numbers)) for value in values], np.int32)
        finally:
            self.values.extend(reversed([*islice(reversed(numbers), len(numbers) - len(self))]))


class CountTable:
    """Distinct rows of numbers in ascending order, each with a count. Immutable."""

    def __init__(self, rows: Numbers, counts: NDArray[np.int64]) -> None:
        self.rows = rows
        self.counts = counts

    @classmethod
    def of(cls, rows: Numbers, counts: NDArray[np.int64] | None = None) -> "CountTable":
        """Sort rows, add up those that are equal, and drop those that come to zero."""
        if counts is None:
            counts = np.ones(len(rows), np.int64)
        if not len(rows):
            return cls(np.ascontiguousarray(rows, np.int32), counts)
        keys = _sort_keys(rows)
        order = np.argsort(keys[0], kind="stable") if len(keys) == 1 else np.lexsort(keys[::-1])
        is_new = np.zeros(len(rows), bool)
        is_new[0] = True
        for key in keys:
            is_new[1:] |= np.diff(key[order]) != 0
        firsts = np.flatnonzero(is_new)
        totals = np.add.reduceat(counts[order], firsts)
        kept = totals != 0
        return cls(rows.take(order[firsts[kept]], axis=0).astype(np.int32, copy=False), totals[kept])

    @classmethod
    def empty(cls, width: int) -> "CountTable":
        """A table with this many columns and no rows."""
        return cls(np.empty((0, width), np.int32), np.empty(0, np.int64))

    def __len__(self) -> int:
        return len(self.counts)

    def plus(self, other: "CountTable", sign: int = 1) -> "CountTable":
        """The sum or, with `sign` -1, the difference."""
        return CountTable(*merged(self.rows, self.counts, other.rows, other.counts, sign))

    def starting_with(self, firsts: Numbers) -> "CountTable":
        """The rows whose first column has any of these numbers, which are in ascending order."""
        places = places_of(self.rows, firsts)
        return CountTable(self.rows[places], self.counts[places])

    def totals(self, column: int, size: int = 0) -> NDArray[np.float64]:
        """The counts added up by the numbers in one column."""
        return np.bincount(self.rows[:, column], self.counts, size).astype(np.float64, copy=False)

    def where(self, mask: NDArray[np.bool_]) -> "CountTable":
        """The rows that the mask selects."""
        return CountTable(self.rows[mask], self.counts[mask])

    def renumbered(self, numbers: Sequence[Numbers | None]) -> "CountTable":
        """With each column mapped through an array, or left alone for None."""
        rows = self.rows.copy()
        for column, new in enumerate(numbers):
            if new is not None:
                rows[:, column] = new[rows[:, column]]
        return CountTable.of(rows, self.counts)

    def starts(self, size: int) -> Numbers:
        """Where the rows of each number in the first column start, and where the last ones end."""
        return np.concatenate([[0], np.cumsum(np.bincount(self.rows[:, 0], minlength=size))]).astype(np.int32)


def _sort_keys(rows: Numbers) -> list[NDArray[np.int64]]:
    """The columns packed into as few 63-bit keys as will hold them; nearly always one."""
    keys: list[NDArray[np.int64]] = []
    used = 64
    for column in rows.T:
        bits = int(column.max()).bit_length()
        if used + bits > 63:
            keys.append(column.astype(np.int64))
            used = bits
        else:
            keys[-1] = keys[-1] << bits | column
            used += bits
    return keys
