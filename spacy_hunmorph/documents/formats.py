"""The table of the formats of documents."""

import os
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, NamedTuple, TextIO

from purepos.formats.record import Record
from purepos.formats.text import Source
from spacy_hunmorph.documents import cwb, html_pages, json_lines, plain, subtitles, tables, xml_in_place, xml_texts
from spacy_hunmorph.documents.document import File, Passage


class Writer(NamedTuple):
    """In two steps, so that workers can share the first."""

    render: Callable[[Passage, list[Record]], Any]  # of one passage with its tagged sentences
    write: Callable[[Iterable[tuple[Passage, Any]], TextIO], None]  # of all, in order
    has_offsets: bool = True  # so that the tokens must be exactly as they are written


class Format(NamedTuple):
    """The first extension is that of a file that is written."""

    extensions: tuple[str, ...]
    read: Callable[[File], Iterator[Passage]] | None
    writer: Writer | None = None
    may_have_labels: bool = False


def _table_writer(separator: str) -> Writer:
    return Writer(partial(tables.render, separator), partial(tables.write, separator))


FORMATS = {
    "text": Format((), plain.read_text),
    "lines": Format((), plain.read_lines),
    "csv": Format((".csv",), tables.read, _table_writer(","), True),
    "tsv": Format((".tsv",), tables.read, _table_writer("\t"), True),
    "jsonl": Format((".jsonl", ".ndjson"), json_lines.read, Writer(json_lines.render, json_lines.write), True),
    "xml": Format((".xml", ".tei"), xml_texts.read, Writer(xml_in_place.render, xml_in_place.write), True),
    "html": Format((".html", ".htm", ".xhtml"), html_pages.read),
    "subtitles": Format((".srt", ".vtt"), subtitles.read),
    "cwb": Format((".vert", ".vrt"), None, Writer(cwb.render, cwb.write, False)),  # it is read as a corpus
}


def format_by_name(source: Source) -> str | None:
    """The format that a file's extension names, if it names one."""
    extension = os.path.splitext(os.fspath(source).lower().removesuffix(".gz"))[1]
    return next((name for name, own in FORMATS.items() if extension in own.extensions), None)
