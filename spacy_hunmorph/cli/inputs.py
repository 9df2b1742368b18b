"""Sentences to tag, out of plain text, tokenized text or a corpus file."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import chain, count
from typing import NamedTuple

from purepos import Record, Token
from purepos.formats.corpus import READERS, corpus_files, sniff
from purepos.formats.surface import spaced_record
from purepos.formats.text import name_of, read_lines
from purepos.segmentation.paragraphs import paragraphs_of
from spacy_hunmorph.corpus import read_corpus
from spacy_hunmorph.pipeline.plain_text import Cutter


class Part(NamedTuple):
    """A file, or a run of its lines. The lines of plain text are whole paragraphs, and a DocBin has none."""

    format: str
    name: str
    lines: Iterable[str]
    first_line: int = 1

    @property
    def needs_numbers(self) -> bool:
        """Whether its sentences come without a `sent_id`."""
        return self.format in ("text", "tokens")


class Inputs:
    """Reads the inputs of one command, and numbers their sentences throughout."""

    def __init__(self, cutter: Callable[[], Cutter], format: str | None, encoding: str | None) -> None:
        """The cutter is asked for only if there is text to cut."""
        if format not in (None, "text", "tokens", "docbin", *READERS):
            raise ValueError(f"unknown input format {format!r}; see --help")
        self._cutter = cache(cutter)
        self._format = format
        self._encoding = encoding
        self._sentence_ids = count(1)

    def read(self, sources: Iterable[str]) -> Iterator[Record]:
        """The sentences of all the files and folders."""
        for part in self.files(sources):
            records = self.records(part)
            yield from map(self.numbered, records) if part.needs_numbers else records

    def files(self, sources: Iterable[str]) -> Iterator[Part]:
        """Each file with its format, not parsed yet."""
        for file in (file for source in sources for file in corpus_files(source)):
            format, lines = (
                (self._format, read_lines(file, self._encoding)) if self._format else sniff(file, self._encoding)
            )
            if format == "docbin":
                yield Part(format, str(file), ())
            else:
                yield Part(format or "text", name_of(file), paragraphs_of(lines) if format in (None, "text") else lines)

    def records(self, part: Part) -> Iterator[Record]:
        """The sentences of one part, without numbers."""
        if part.format == "docbin":
            return read_corpus(part.name, part.format)
        if part.format == "tokens":
            return (spaced_record([*map(Token, words)]) for line in part.lines if (words := line.split()))
        if part.format == "text":
            return chain.from_iterable(map(self._cutter(), part.lines))
        return READERS[part.format](part.lines, part.name, part.first_line)

    def next_id(self) -> str:
        """The comment line that names the next sentence."""
        return f"# sent_id = {next(self._sentence_ids)}"

    def numbered(self, record: Record) -> Record:
        """The same record, with the next `sent_id`."""
        record.comments.insert(0, self.next_id())
        return record
