"""Sentences to tag, out of plain text, tokenized text or a corpus file."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import count
from typing import TYPE_CHECKING

from purepos import Record, Tagger, Token
from purepos.formats.corpus import READERS, corpus_files, sniff
from purepos.formats.text import Source, name_of, read_lines
from spacy_hunmorph.corpus import read_corpus
from spacy_hunmorph.segmentation import sentences_of, spaced_record

if TYPE_CHECKING:
    from spacy.language import Language


class Inputs:
    def __init__(
        self, pipeline: Callable[[], "Language"], tagger: Tagger, format: str | None, encoding: str | None
    ) -> None:
        """The pipeline is asked for only if there is text to tokenize."""
        if format not in (None, "text", "tokens", "docbin", *READERS):
            raise ValueError(f"unknown input format {format!r}; see --help")
        self._pipeline = cache(pipeline)
        self._tagger = tagger
        self._format = format
        self._encoding = encoding
        self._sentence_ids = count(1)

    def read(self, sources: Iterable[str]) -> Iterator[Record]:
        return (record for source in sources for file in corpus_files(source) for record in self._read(file))

    def _read(self, file: Source) -> Iterator[Record]:
        format, lines = (
            (self._format, read_lines(file, self._encoding)) if self._format else sniff(file, self._encoding)
        )
        if format == "docbin":
            return read_corpus(file, format)
        if format in READERS:
            return READERS[format](lines, name_of(file))
        if format == "tokens":
            return (self._numbered(spaced_record([*map(Token, words)])) for line in lines if (words := line.split()))
        return map(self._numbered, sentences_of(lines, self._pipeline().tokenizer, self._tagger))

    def _numbered(self, record: Record) -> Record:
        record.comments.insert(0, f"# sent_id = {next(self._sentence_ids)}")
        return record
