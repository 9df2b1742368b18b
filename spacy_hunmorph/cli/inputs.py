"""Sentences to tag, out of documents, tokenized text or a corpus file."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import chain
from typing import NamedTuple

from purepos import Record, Token
from purepos.annotation.places import placed
from purepos.annotation.recutting import letters_of
from purepos.formats.classic import items_of
from purepos.formats.corpus import READERS
from purepos.formats.sentence_ids import SentenceIds
from purepos.formats.surface import record_of
from purepos.formats.text import tidy
from purepos.segmentation.given_tokens import sure_splits
from purepos.segmentation.paragraphs import unwrapped
from spacy_hunmorph.corpus import read_corpus
from spacy_hunmorph.documents import document, formats, opening
from spacy_hunmorph.documents.document import File, Layout, Passage
from spacy_hunmorph.pipeline.bundle import Bundle
from spacy_hunmorph.pipeline.plain_text import Cutter


class Part(NamedTuple):
    """A file, or a run of its lines or of its passages. Documents have only passages, and a DocBin has neither."""

    format: str
    name: str
    lines: Iterable[str] = ()
    passages: Iterable[Passage] | None = None
    first_line: int = 1


class Inputs:
    """Reads the inputs of one command."""

    def __init__(self, cutter: Callable[[], Cutter], bundle: Bundle, layout: Layout, is_exact: bool = False) -> None:
        """The cutter is asked for only if there is text to cut. With `is_exact` that is not tidied first."""
        if layout.format not in (None, "tokens", "docbin", *READERS, *formats.FORMATS):
            raise ValueError(f"unknown input format {layout.format!r}; see --help")
        self._cutter, self._bundle, self._layout, self._is_exact = cache(cutter), bundle, layout, is_exact

    def read_pool(self, sources: list[str]) -> Iterator[Record]:
        """The sentences of all the files and folders, each with a `sent_id` and its place, to be found again by."""
        return (record for _, records in self.pool_files(sources) for record in records)

    def pool_files(self, sources: list[str]) -> Iterator[tuple[Part, Iterator[Record]]]:
        """`read_pool`, a file at a time."""
        ids = SentenceIds()

        def with_places(part: Part) -> Iterator[Record]:
            start = 0
            for record in self.records(part) if part.passages is None else self._with_documents(part):
                record.comments = ids.named(record.comments)
                yield placed(record, part.name, start)
                start += len(letters_of(record))

        return ((part, with_places(part)) for part in self.files(sources))

    def _with_documents(self, part: Part) -> Iterator[Record]:
        """A pool's sentences are taken out of their order, so each names its document."""
        for passage in part.passages or ():
            for record in self.sentences(passage):
                if part.format != "text":
                    record.comments = [f"# source_document = {document.in_one_line(passage.document.id)}"]
                yield record

    def files(self, sources: list[str], as_documents: bool = False) -> Iterator[Part]:
        """Each file with its format, not parsed yet. A corpus may be asked for as documents too."""
        return (self._part(format, file, as_documents) for format, file in opening.opened(sources, self._layout))

    def _part(self, format: str, file: File, as_documents: bool) -> Part:
        part = Part(format, file.name, () if format == "docbin" else file.corpus_lines(format))
        if format in formats.FORMATS and (read := formats.FORMATS[format].read):
            return Part(format, file.name, passages=document.placed(read(file)))
        if as_documents:
            return Part(
                format, file.name, passages=document.placed(document.passages_of_records(self.records(part), file))
            )
        return part

    def sentences(self, passage: Passage) -> list[Record]:
        """Those that it has, or else its text cut."""
        if passage.records is not None:
            return passage.records
        text = unwrapped(passage.text) if self._is_exact else tidy(unwrapped(passage.text)).strip()
        return list(self._cutter()(text)) if text else []

    def records(self, part: Part) -> Iterator[Record]:
        """The sentences of one part."""
        if part.passages is not None:
            return chain.from_iterable(map(self.sentences, part.passages))
        if part.format == "docbin":
            return read_corpus("-" if part.name == "standard input" else part.name, part.format)
        if part.format == "tokens":
            return (self._listed(tokens) for line in part.lines if (tokens := items_of(line)))
        return READERS[part.format](part.lines, part.name, part.first_line)

    def _listed(self, tokens: list[str]) -> Record:
        splits = sure_splits(segmenter, tokens) if (segmenter := self._bundle.segmenter) else {}
        words = (splits[at].words if at in splits else [token] for at, token in enumerate(tokens))
        return record_of((token, [*map(Token, own)], True) for token, own in zip(tokens, words, strict=True))
