"""What readers give and writers take. A document comes as a stream of passages, so that it need not fit in memory."""

import datetime
import json
import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain
from typing import Any, NamedTuple

from purepos.formats.decoding import Encoding
from purepos.formats.record import Record
from purepos.formats.surface import starts_paragraph, surface_tokens, text_of
from purepos.formats.text import Source, exact_lines, split_lines, text_blocks
from purepos.formats.vertical import with_columns
from spacy_hunmorph.segmenter.paragraphs import paragraph_pieces

_newdoc = re.compile(r"#\s*newdoc\b(?:\s+id\s*=(.*))?").match
_dumps = json.JSONEncoder(ensure_ascii=False).encode
_meta = re.compile(r"#\s*meta::(.+?)\s*=(.*)").match


class Layout(NamedTuple):
    """What the user has said of the files."""

    format: str | None = None
    encoding: Encoding = None
    text_column: str | None = None
    id_column: str | None = None
    columns: str | None = None  # the names of a vertical file's, with commas between them
    sheet: str | None = None  # the name or the number of a workbook's
    header: bool | None = None  # whether a table's first row names its columns
    keep: bool = False  # whether the labels that a file has are to stand


class File(NamedTuple):
    """One that is to be read."""

    source: Source
    name: str  # for messages
    title: str  # for its documents: the path inside the folder that was given, or else the last part of the path
    is_alone: bool  # among the inputs, so that a row's number is name enough
    chunks: Iterator[bytes]  # unzipped; a reader takes either these or `lines`, once
    layout: Layout
    wants_labels: bool = False  # so that a reader gives the tokens that the file has, and not only its text

    def lines(self) -> Iterator[str]:
        """Yields the file's lines with their own ends."""
        return exact_lines(text_blocks(self.chunks, self.name, self.layout.encoding))

    def corpus_lines(self, format: str) -> Iterator[str]:
        """Yields the lines as a reader of corpora takes them: without their ends, and under any given `columns`."""
        lines = chain.from_iterable(map(split_lines, text_blocks(self.chunks, self.name, self.layout.encoding)))
        is_vertical = format in ("vertical", "hunpos")
        return with_columns(lines, self.layout.columns) if self.layout.columns and is_vertical else lines

    def numbered(self, number: int) -> str:
        """The id of a document that has none of its own."""
        return str(number) if self.is_alone else f"{self.title}:{number}"


@dataclass(eq=False)
class Document:
    """Two are the same only if they are one object, since ids may repeat."""

    id: str | int
    meta: dict[str, Any] = field(default_factory=dict)
    is_named: bool = True  # or the id is only that of a lone file, which CoNLL-U leaves out


@dataclass
class Passage:
    """A paragraph with the whitespace after it. A document's passages spell its text, and it has at least one."""

    document: Document
    text: str
    records: list[Record] | None = None  # its sentences, where the file has cut them already
    is_continued: bool = False  # whether it goes on with the paragraph before
    anchor: Any = None  # where it lies in its file, for a writer that annotates in place
    start: int = 0  # its offset in the document's text; `placed` sets this and the next
    opens_document: bool = False  # with its first word


def placed(passages: Iterable[Passage]) -> Iterator[Passage]:
    """The same, each knowing its place in its document."""
    document, start, has_words = None, 0, False
    for passage in passages:
        if passage.document is not document:
            document, start, has_words = passage.document, 0, False
        passage.start, passage.opens_document = start, not has_words and any(map(_is_visible, passage.text))
        start, has_words = start + len(passage.text), has_words or passage.opens_document
        yield passage


def _is_visible(letter: str) -> bool:
    return letter.isprintable() and not letter.isspace()


def passages_of_text(document: Document, text: str, anchor: Any = None) -> Iterator[Passage]:
    """Yields the paragraphs of a text that is at hand whole."""
    return (Passage(document, piece, anchor=anchor) for piece in paragraph_pieces(text))


def passages_of_records(records: Iterable[Record], file: File) -> Iterator[Passage]:
    """A passage for each sentence of a corpus. Its comments tell where documents and paragraphs start."""
    document, count = None, 0
    for record in records:
        if (found := next(filter(None, map(_newdoc, record.comments)), None)) or document is None:
            count, name = count + 1, (found and (found[1] or "").strip())
            meta = {own[1]: own[2].strip() for own in map(_meta, record.comments) if own}
            document = Document(name or (file.title if count == 1 else f"{file.title}:{count}"), meta)
        text = text_of(surface_tokens(record))
        yield Passage(document, text, [record], is_continued=not starts_paragraph(record))


def opening_comments(passage: Passage) -> list[str]:
    """CoNLL-U's, for the first sentence of a passage."""
    document = passage.document
    if not passage.opens_document:
        return [] if passage.is_continued else ["# newpar"]
    meta = (
        f"# meta::{in_one_line(key).replace('=', '_')} = {in_one_line(value)}"
        for key, value in document.meta.items()
        if value not in ("", None)
    )
    return [f"# newdoc id = {in_one_line(document.id)}" if document.is_named else "# newdoc", *meta, "# newpar"]


def in_one_line(value: object) -> str:
    """`as_text`, for a comment."""
    return " ".join(as_text(value).split())


def as_text(value: object) -> str:
    """Returns a cell's value for a place that takes only text."""
    if type(value) is str:
        return value
    plain = _as_plain(value)
    return plain if isinstance(plain, str) else "" if plain is None else _dumps(plain)


def as_json(value: object) -> str:
    """Returns strict JSON for any value that a table may hold. NaN becomes null, and a date its ISO form."""
    return _dumps(_as_plain(value))


def _as_plain(value: object) -> object:
    if isinstance(value, dict):
        return {str(key): _as_plain(inner) for key, inner in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_as_plain, value))
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat()
    if isinstance(value, bytes):  # older writers of Parquet store text so
        return value.decode(errors="backslashreplace")
    return value if value is None or isinstance(value, str | int) else str(value)
