"""Sentences to tag, out of plain text, tokenized text or a corpus file."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import chain
from typing import NamedTuple

from purepos import Record, Token
from purepos.annotation.places import placed
from purepos.annotation.recutting import letters_of
from purepos.formats.classic import items_of
from purepos.formats.corpus import READERS, corpus_files, sniff
from purepos.formats.sentence_ids import SentenceIds
from purepos.formats.surface import record_of
from purepos.formats.text import name_of, read_written_lines
from purepos.segmentation.given_tokens import sure_splits
from purepos.segmentation.paragraphs import paragraphs_of
from spacy_hunmorph.corpus import read_corpus
from spacy_hunmorph.pipeline.bundle import Bundle
from spacy_hunmorph.pipeline.plain_text import Cutter


class Part(NamedTuple):
    """A file, or a run of its lines. The lines of plain text are whole paragraphs, and a DocBin has none."""

    format: str
    name: str
    lines: Iterable[str]
    first_line: int = 1

    @property
    def is_plain(self) -> bool:
        """Whether it has words and no annotation."""
        return self.format in ("text", "tokens")


class Inputs:
    """Reads the inputs of one command."""

    def __init__(self, cutter: Callable[[], Cutter], bundle: Bundle, format: str | None, encoding: str | None) -> None:
        """The cutter is asked for only if there is text to cut."""
        if format not in (None, "text", "tokens", "docbin", *READERS):
            raise ValueError(f"unknown input format {format!r}; see --help")
        self._cutter = cache(cutter)
        self._bundle = bundle
        self._format = format
        self._encoding = encoding

    def read(self, sources: Iterable[str]) -> Iterator[Record]:
        """The sentences of all the files and folders."""
        return chain.from_iterable(map(self.records, self.files(sources)))

    def read_pool(self, sources: Iterable[str]) -> Iterator[Record]:
        """The same, each with a `sent_id` and its place, so that one that is picked can be found again."""
        return (record for _, records in self.pool_files(sources) for record in records)

    def pool_files(self, sources: Iterable[str]) -> Iterator[tuple[Part, Iterator[Record]]]:
        """`read_pool`, a file at a time."""
        ids = SentenceIds()

        def with_places(part: Part) -> Iterator[Record]:
            start = 0
            for record in self.records(part):
                record.comments = ids.named(record.comments)
                yield placed(record, part.name, start)
                start += len(letters_of(record))

        return ((part, with_places(part)) for part in self.files(sources))

    def files(self, sources: Iterable[str]) -> Iterator[Part]:
        """Each file with its format, not parsed yet."""
        for file in (file for source in sources for file in corpus_files(source)):
            format, lines = self._format, read_written_lines(file, self._encoding)
            if format is None:
                format, lines = sniff(file, self._encoding)
            if format == "docbin":
                yield Part(format, str(file), ())
            elif format in (None, "text"):
                yield Part("text", name_of(file), paragraphs_of(lines))
            else:
                yield Part(format, name_of(file), lines)

    def texts(self, part: Part) -> Iterator[list[Record]]:
        """What is tagged together: each paragraph of plain text, and else each sentence."""
        if part.format == "text":
            return map(list, map(self._cutter(), part.lines))
        return ([record] for record in self.records(part))

    def records(self, part: Part) -> Iterator[Record]:
        """The sentences of one part."""
        if part.format == "docbin":
            return read_corpus(part.name, part.format)
        if part.format == "tokens":
            return (self._listed(tokens) for line in part.lines if (tokens := items_of(line)))
        if part.format == "text":
            return chain.from_iterable(map(self._cutter(), part.lines))
        return READERS[part.format](part.lines, part.name, part.first_line)

    def _listed(self, tokens: list[str]) -> Record:
        splits = sure_splits(segmenter, tokens) if (segmenter := self._bundle.segmenter) else {}
        words = (splits[at].words if at in splits else [token] for at, token in enumerate(tokens))
        return record_of((token, [*map(Token, own)], True) for token, own in zip(tokens, words, strict=True))
