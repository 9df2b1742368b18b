"""The sentences to review, in the order of their files, with ends that a reviewer can move."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import chain
from pathlib import PurePath
from typing import NamedTuple

from purepos import Record
from spacy_hunmorph.review import recutting
from spacy_hunmorph.review.places import place_of, placed
from spacy_hunmorph.review.selection import identity

MAX_POOL_TOKENS = 2_000_000


class Span(NamedTuple):
    """A sentence's `identity`, and its place in letters."""

    key: str
    file: str  # without its folder, which may be named otherwise at the next start
    start: int
    size: int

    @classmethod
    def of(cls, record: Record) -> "Span":
        """The file is empty for a sentence that has no place."""
        letters, (file, start) = recutting.letters_of(record), place_of(record) or ("", 0)
        return cls(identity([letters]), PurePath(file).name, start, len(letters))


class PoolFile(NamedTuple):
    """Sentences that have their places."""

    records: Iterable[Record]
    is_raw: bool  # so that the tokens are only the segmenter's guess


@dataclass(eq=False, repr=False)
class Passage:
    """A sentence in its file."""

    record: Record
    is_raw: bool
    file: list["Passage"]

    @cached_property
    def span(self) -> Span:
        return Span.of(self.record)

    def neighbour(self, step: int) -> "Passage | None":
        """The one after it or, for a step of -1, before it."""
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
        """In the order of the files."""
        return (passage.span.key for file in self._files for passage in file)

    def pin(self, span: Span) -> None:
        """Makes the span a sentence, if a file of that name still has its text at its place.

        The segmenter may cut a text otherwise at each start, but a sentence that was worked on keeps its ends.
        """
        for file in self._by_name.get(span.file, ()):
            first, end = max(0, _holding(file, span.start)), _holding(file, span.start + span.size - 1) + 1
            old, skipped = file[first:end], span.start - file[first].span.start
            if [passage.span for passage in old] != [span]:
                letters = "".join(recutting.letters_of(passage.record) for passage in old)
                if len(letters) < skipped + span.size or identity([letters[skipped:][: span.size]]) != span.key:
                    continue
                file[first:end] = new = _with_ends(old, skipped, len(letters) - skipped - span.size)
                self._unlist(old)
                self._list(new)
            self.passages[span.key] = file[_holding(file, span.start)]
            return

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
    """The same text as one sentence, with that many letters before it and after it as sentences of their own."""
    records = [reduce(recutting.joined, (passage.record for passage in passages))]
    name, start = place_of(records[0]) or ("", 0)
    for letters in filter(None, [bool(after) * (len(recutting.letters_of(records[0])) - after), before]):
        first, second = recutting.split(records[0], letters)
        records[:1] = first, placed(second, name, start + letters)
    return [Passage(record, False, passages[0].file) for record in records]
