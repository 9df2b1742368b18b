"""The sentences to review, in the order of their files, with ends that a reviewer can move."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePath
from typing import NamedTuple

from purepos import Record
from purepos.annotation import recutting
from purepos.annotation.places import place_of, placed
from purepos.annotation.selection import identity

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
    """A sentence between its neighbours."""

    record: Record
    is_raw: bool
    before: "Passage | None" = None
    after: "Passage | None" = None

    @cached_property
    def span(self) -> Span:
        return Span.of(self.record)


class Pool:
    """Of a sentence that occurs more than once, `passages` has one. Its caller holds a lock for any change."""

    def __init__(self, files: Iterable[PoolFile], settled: Iterable[Span]) -> None:
        """The segmenter may cut a text otherwise at each start, but the `settled` sentences keep their ends."""
        by_file, tokens = defaultdict[str, list[Span]](list), 0
        for span in settled:
            by_file[span.file].append(span)
        self.passages: dict[str, Passage] = {}
        for records, is_raw in files:
            passages = []
            for record in records:
                if (tokens := tokens + len(record)) > MAX_POOL_TOKENS:
                    raise ValueError(f"a pool holds at most {MAX_POOL_TOKENS:,} tokens; cut it with hunmorph select")
                passages.append(Passage(record, is_raw))
            if passages and (spans := by_file[passages[0].span.file]):
                passages = list(_with_ends_of(spans, passages))
            _link(None, passages, None)
            for passage in passages:
                self.passages.setdefault(passage.span.key, passage)
        if not tokens:
            raise ValueError("the pool has no sentences")

    def split(self, passage: Passage, letters: int) -> list[Passage]:
        """Puts two sentences in its place."""
        return self._replace([passage], _split(passage, letters))

    def join(self, first: Passage, second: Passage) -> list[Passage]:
        """Puts one sentence in the place of two neighbours."""
        return self._replace([first, second], [Passage(recutting.joined(first.record, second.record), False)])

    def _replace(self, old: list[Passage], new: list[Passage]) -> list[Passage]:
        _link(old[0].before, new, old[-1].after)
        for passage in old:
            if self.passages.get(passage.span.key) is passage:
                del self.passages[passage.span.key]
        self.passages.update((passage.span.key, passage) for passage in new)
        return new


def _link(before: Passage | None, passages: list[Passage], after: Passage | None) -> None:
    for left, right in zip([before, *passages], [*passages, after], strict=True):
        if left:
            left.after = right
        if right:
            right.before = left


def _split(passage: Passage, letters: int) -> list[Passage]:
    (first, second), (file, start) = recutting.split(passage.record, letters), place_of(passage.record) or ("", 0)
    return [Passage(first, False), Passage(placed(second, file, start + letters), False)]


def _with_ends_of(spans: list[Span], passages: list[Passage]) -> Iterator[Passage]:
    """A span counts only if the file still has its text at its place."""
    text, rest = "".join(recutting.letters_of(passage.record) for passage in passages), passages[::-1]
    for key, _, start, size in sorted(spans, key=lambda span: span.start):
        if not rest or start < rest[-1].span.start or identity([text[start : start + size]]) != key:
            continue
        yield from _taken_up_to(start, rest)
        if parts := _taken_up_to(start + size, rest):
            for part in parts[1:]:
                parts[0] = Passage(recutting.joined(parts[0].record, part.record), False)
            yield parts[0]
    yield from reversed(rest)


def _taken_up_to(end: int, rest: list[Passage]) -> list[Passage]:
    taken = []
    while rest and (span := rest[-1].span).start < end:
        if span.start + span.size > end:
            rest += reversed(_split(rest.pop(), end - span.start))
        taken.append(rest.pop())
    return taken
