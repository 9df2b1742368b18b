"""Holds the sentences to review, in the order of their files, with ends that a reviewer can move."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import accumulate, chain
from pathlib import PurePath
from typing import NamedTuple

from purepos import Record
from spacy_hunmorph.review import recutting
from spacy_hunmorph.review.places import place_of, placed
from spacy_hunmorph.review.selection import identity
from spacy_hunmorph.service.relocation import relocated

MAX_POOL_TOKENS = 2_000_000


class Span(NamedTuple):
    """A span has a sentence's `identity`, and its place in letters."""

    key: str
    file: str  # without its folder, which may be named otherwise at the next start
    start: int
    size: int

    @classmethod
    def of(cls, record: Record, letters: str = "") -> "Span":
        """Returns the sentence's span, in which the file is empty if the sentence has no place."""
        letters, (file, start) = letters or recutting.letters_of(record), place_of(record) or ("", 0)
        return cls(identity([letters]), PurePath(file).name, start, len(letters))


class PoolFile(NamedTuple):
    """A file of the pool gives sentences that have their places."""

    records: Iterable[Record]
    is_raw: bool  # so that the tokens are only the segmenter's guess


@dataclass(eq=False, repr=False)
class Passage:
    """A passage is a sentence in its file."""

    record: Record
    is_raw: bool
    file: list["Passage"]

    @cached_property
    def letters(self) -> str:
        return recutting.letters_of(self.record)

    @cached_property
    def span(self) -> Span:
        return Span.of(self.record, self.letters)

    def neighbour(self, step: int) -> "Passage | None":
        """Returns the passage after this one or, for a step of -1, the one before."""
        at = _holding(self.file, self.span.start) + step
        return self.file[at] if 0 <= at < len(self.file) else None


class Pool:
    """Of a sentence that occurs more than once, `passages` has one. Its caller holds a lock for any change."""

    def __init__(self, files: Iterable[PoolFile]) -> None:
        self.passages: dict[str, Passage] = {}
        self._files: list[list[Passage]] = []
        self._by_name = defaultdict[str, list[list[Passage]]](list)
        tokens = 0
        for records, is_raw in files:
            file: list[Passage] = []
            for record in records:
                if (tokens := tokens + len(record)) > MAX_POOL_TOKENS:
                    raise ValueError(f"a pool holds at most {MAX_POOL_TOKENS:,} tokens; cut it with hunmorph select")
                file.append(Passage(record, is_raw, file))
            if file:
                self._files.append(file)
                self._by_name[file[0].span.file].append(file)
        if not tokens:
            raise ValueError("the pool has no sentences")
        self._copies = defaultdict[str, list[Passage]](list)
        self._list(chain.from_iterable(self._files))

    def keys(self) -> Iterator[str]:
        """Yields the key of every sentence, in the order of the files."""
        return (passage.span.key for file in self._files for passage in file)

    @property
    def repeats(self) -> int:
        """Counts the sentences that are a copy of another."""
        return sum(map(len, self._files)) - len(self.passages)

    def pin(self, records: Iterable[Record]) -> None:
        """Makes each of these a sentence of the pool: at its place or, if the pool was edited, wherever its text is.

        The segmenter may cut a text otherwise at each start, but a sentence that was worked on keeps its ends.
        """
        texts = ((record, recutting.letters_of(record)) for record in records)
        moved = {letters for record, letters in texts if not self.pin_in_place(Span.of(record, letters))}
        if not (missing := {letters for letters in moved if identity([letters]) not in self.passages}):
            return
        for file in self._files:
            ends = [0, *accumulate(passage.span.size for passage in file)]
            for start, letters in relocated("".join(passage.letters for passage in file), ends, moved, missing):
                self._pin(file, Span(identity([letters]), file[0].span.file, start, len(letters)))

    def pin_in_place(self, span: Span) -> bool:
        """Makes the span a sentence, and tells whether a file of that name still had its text at its place."""
        return any(self._pin(file, span) for file in self._by_name.get(span.file, ()))

    def _pin(self, file: list[Passage], span: Span) -> bool:
        first, end = max(0, _holding(file, span.start)), _holding(file, span.start + span.size - 1) + 1
        old, skipped = file[first:end], span.start - file[first].span.start
        if [passage.span for passage in old] != [span]:
            letters = "".join(passage.letters for passage in old)
            if len(letters) < skipped + span.size or identity([letters[skipped:][: span.size]]) != span.key:
                return False
            file[first:end] = new = _with_ends(old, skipped, len(letters) - skipped - span.size)
            self._unlist(old)
            self._list(new)
        self.passages[span.key] = file[_holding(file, span.start)]
        return True

    def _list(self, passages: Iterable[Passage]) -> None:
        for passage in passages:
            self._copies[passage.span.key].append(passage)
            self.passages.setdefault(passage.span.key, passage)

    def _unlist(self, passages: Iterable[Passage]) -> None:
        for passage in passages:
            (copies := self._copies[passage.span.key]).remove(passage)
            if self.passages[passage.span.key] is passage:
                del self.passages[passage.span.key]
                self.passages.update((own.span.key, own) for own in copies[:1])


def _holding(file: list[Passage], letter: int) -> int:
    return bisect_right(file, letter, key=lambda passage: passage.span.start) - 1


def _with_ends(passages: list[Passage], before: int, after: int) -> list[Passage]:
    """Makes one sentence of the text, but for that many letters before it and after it, which stand by themselves."""
    records = [reduce(recutting.joined, (passage.record for passage in passages))]
    name, start = place_of(records[0]) or ("", 0)
    for letters in filter(None, [bool(after) * (len(recutting.letters_of(records[0])) - after), before]):
        first, second = recutting.split(records[0], letters)
        records[:1] = first, placed(second, name, start + letters)
    return [Passage(record, False, passages[0].file) for record in records]
