"""Draws the progress bar of `hunmorph tag`, if someone is there to watch."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack
from typing import Any, TypeVar

from purepos.formats.text import Source
from spacy_hunmorph.documents.document import Passage
from spacy_hunmorph.documents.inputs import Part

Item = TypeVar("Item")


class Progress(ExitStack):
    """The bar counts the tokens that are written. The share that is done goes by the text that has been read."""

    def __init__(self, sources: Sequence[Source], is_quiet: bool) -> None:
        super().__init__()
        self._bar: Any = None
        if is_quiet or not sys.stderr.isatty():
            return
        from rich import console, progress

        self._sizes = [os.path.getsize(file) if os.path.isfile(file) else 0 for file in reversed(sources)]
        self._read = self._end = self._tokens = 0
        columns = "Tagging", progress.BarColumn(), "{task.fields[tokens]:,} tokens", progress.TimeElapsedColumn()
        bar = progress.Progress(*columns, console=console.Console(stderr=True), transient=True, redirect_stdout=False)
        self._bar, self._task = self.enter_context(bar), bar.add_task("", total=sum(self._sizes) or None, tokens=0)

    def watching(self, part: Part) -> Part:
        """Returns the same file, whose text is counted as it is read."""
        if self._bar is None:
            return part
        self._read, self._end = self._end, self._end + self._sizes.pop()
        if part.passages is None:
            return part._replace(lines=self._reading(part.lines, len))
        return part._replace(passages=self._reading(part.passages, _size))

    def _reading(self, items: Iterable[Item], size: Callable[[Item], int]) -> Iterator[Item]:
        for item in items:
            self._read += size(item) + 1
            yield item

    def advance(self, tokens: int) -> None:
        """Notes that this many more tokens are written."""
        if self._bar is not None:
            self._tokens += tokens
            self._bar.update(self._task, completed=min(self._read, self._end - 1), tokens=self._tokens)


def _size(passage: Passage) -> int:
    """Estimates how much of its file a passage takes up."""
    meta = passage.document.meta.values() if passage.opens_document else ()
    return len(passage.text.encode(errors="replace")) + sum(len(str(value)) + 1 for value in meta)
