"""Sentences to tag, out of documents, tokenized text or a corpus file."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import chain
from typing import NamedTuple

from purepos import Record, Token
from purepos.formats.classic import items_of
from purepos.formats.corpus import READERS
from purepos.formats.sentence_ids import SentenceIds
from purepos.formats.surface import record_of, surface_tokens
from purepos.formats.text import tidy
from spacy_hunmorph.documents import document, formats, opening
from spacy_hunmorph.documents.document import Layout, Passage
from spacy_hunmorph.documents.opening import Listed
from spacy_hunmorph.documents.tables import texts
from spacy_hunmorph.documents.tables.kinds import KINDS
from spacy_hunmorph.documents.tables.table import Table
from spacy_hunmorph.pipeline.bundle import Bundle
from spacy_hunmorph.pipeline.plain_text import Cutter
from spacy_hunmorph.review.places import placed
from spacy_hunmorph.review.recutting import letters_of
from spacy_hunmorph.segmenter.given_tokens import sure_splits
from spacy_hunmorph.segmenter.paragraphs import unwrapped


class Part(NamedTuple):
    """A file, or a run of it. It has its passages, or else its sentences, or else lines that are not parsed yet."""

    format: str
    name: str
    lines: Iterable[str] = ()
    passages: Iterable[Passage] | None = None
    records: Iterable[Record] | None = None
    first_line: int = 1
    table: Table | None = None  # the file itself, where it is to be written back


class Inputs:
    """Reads the inputs of one command."""

    def __init__(self, cutter: Callable[[], Cutter], bundle: Bundle, layout: Layout, is_exact: bool = False) -> None:
        """The cutter is asked for only if there is text to cut. With `is_exact` that text is not tidied first."""
        self._cutter, self._bundle, self._layout, self._is_exact = cache(cutter), bundle, layout, is_exact

    def part(self, listed: Listed, as_documents: bool = False) -> Part:
        """Opens a file. A corpus may be asked for as documents too."""
        format, file = opening.opened(listed, self._layout)
        if read := formats.FORMATS[format].read:
            return Part(format, file.name, passages=document.placed(read(file)))
        records = opening.sentences_of(format, file) if format == "docbin" else None
        part = Part(format, file.name, file.corpus_lines(format) if records is None else (), records=records)
        if not as_documents:
            return part
        return Part(format, file.name, passages=document.placed(document.passages_of_records(self.records(part), file)))

    def table(self, listed: Listed) -> Part:
        """Opens a table of texts that is to be written back with its lemmas."""
        format, file = opening.opened(listed, self._layout)
        if format not in KINDS:
            raise ValueError(f"--add-lemmas needs a table ({', '.join(KINDS)}), and {file.name} is read as {format}")
        table = KINDS[format].read(format, file)
        return Part(format, file.name, passages=document.placed(texts.passages_of(table)), table=table)

    def pool_files(self, files: Iterable[Listed]) -> Iterator[tuple[Part, Iterator[Record]]]:
        """Yields each file with its sentences. These have a `sent_id` and their place, to be found again by."""
        ids = SentenceIds()

        def with_places(part: Part) -> Iterator[Record]:
            start = 0
            for record in self.records(part) if part.passages is None else self._with_documents(part):
                record.comments = ids.named(record.comments)
                yield placed(record, part.name, start)
                start += len(letters_of(record))

        return ((part, with_places(part)) for part in map(self.part, files))

    def _with_documents(self, part: Part) -> Iterator[Record]:
        """A pool's sentences are taken out of their order, so each names its document."""
        for passage in part.passages or ():
            for record in self.sentences(passage):
                if part.format not in ("text", "sentences"):
                    record.comments = [f"# source_document = {document.in_one_line(passage.document.id)}"]
                yield record

    def sentences(self, passage: Passage) -> list[Record]:
        """Returns the passage's sentences. Plain text is cut by the model's tokenizer."""
        if passage.records is not None:
            return passage.records
        text = unwrapped(passage.text) if self._is_exact else tidy(unwrapped(passage.text)).strip()
        records = list(self._cutter()(text)) if text else []
        if self._layout.format == "sentences" and len(records) > 1:
            return [record_of(token for record in records for token in surface_tokens(record))]
        return records

    def records(self, part: Part) -> Iterator[Record]:
        """Yields the sentences of one part."""
        if part.passages is not None:
            return chain.from_iterable(map(self.sentences, part.passages))
        if part.records is not None:
            return iter(part.records)
        if part.format == "tokens":
            return (self._listed(tokens) for line in part.lines if (tokens := items_of(line)))
        return READERS[part.format](part.lines, part.name, part.first_line)

    def _listed(self, tokens: list[str]) -> Record:
        splits = sure_splits(segmenter, tokens) if (segmenter := self._bundle.segmenter) else {}
        words = (splits[at].words if at in splits else [token] for at, token in enumerate(tokens))
        return record_of((token, [*map(Token, own)], True) for token, own in zip(tokens, words, strict=True))
