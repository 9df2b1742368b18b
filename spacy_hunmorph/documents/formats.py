"""The table of formats: how each is named, read and written."""

import io
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, count
from typing import Any, NamedTuple, TextIO

from purepos.formats import conllu, corpus
from purepos.formats.output import open_output
from purepos.formats.record import Record
from purepos.formats.sentence_ids import SentenceIds
from purepos.formats.text import Source, extension_of
from spacy_hunmorph.documents import cwb, html_pages, json_tokens, plain, spacy_json, subtitles, xml_in_place, xml_texts
from spacy_hunmorph.documents.document import File, Passage
from spacy_hunmorph.documents.tables import delimited, texts, token_lines, tokens
from spacy_hunmorph.documents.tables.kinds import KINDS

Rendered = Iterable[tuple[Any, Any]]  # each passage, with what `render` made of it


class Writer(NamedTuple):
    """Writes in two steps, so that workers can share the first."""

    render: Callable[[Any, list[Record]], Any]  # takes one passage and its tagged sentences
    write: Callable[[Rendered, Source], None]  # takes all that was rendered, in order
    takes_passages: bool = True  # a writer of corpora gets None in their place
    has_offsets: bool = True  # so the tokens must be exactly as they are written


class Format(NamedTuple):
    """One format. Corpora have no `read` here, since `purepos.formats` reads them as sentences."""

    extensions: tuple[str, ...] = ()  # the first is that of a file that is written
    read: Callable[[File], Iterator[Passage]] | None = None
    writer: Writer | None = None
    may_have_labels: bool = False


def _read_table(kind: str, file: File) -> Iterator[Passage]:
    """Yields a table's sentences if it has a token a row, and else its rows' texts."""
    table = KINDS[kind].read(kind, file)
    if table.kind == "jsonl":
        yield from spacy_json.passages_of(table)
    else:
        yield from tokens.passages_of(table) if tokens.holds_tokens(table) else texts.passages_of(table)


def _table(kind: str, *extensions: str, writer: Writer | None = None) -> Format:
    if separator := delimited.SEPARATORS.get(kind):
        writer = Writer(partial(token_lines.render_lines, separator), partial(tokens.write_lines, separator))
    writer = writer or Writer(tokens.render, partial(tokens.write, kind))
    return Format(extensions, partial(_read_table, kind), writer, True)


def _as_text(write: Callable[[Any, TextIO], None]) -> Callable[[Rendered, Source], None]:
    def write_file(rendered: Rendered, target: Source) -> None:
        with open_output(target) as output:
            write(rendered, output)

    return write_file


def _write_conllu(rendered: Rendered, output: TextIO) -> None:
    """Only this process knows which sentence ids are taken, so it joins each sentence's parts."""
    ids, numbers = SentenceIds(), count()
    for _, sentences in rendered:
        output.write("".join([conllu.joined(head, body, ids, not next(numbers)) for head, body in sentences]))


def _lines_writer(format: str) -> Writer:
    """Returns the writer of a corpus format in which each sentence is written by itself."""

    def render(_: None, records: list[Record]) -> str:
        corpus.WRITERS[format](records, text := io.StringIO())
        return text.getvalue()

    return Writer(render, _as_text(lambda texts, output: output.writelines(own for _, own in texts)), False, False)


def records_writer(write: Callable[[Iterable[Record], Source], None]) -> Writer:
    """Returns a writer whose work cannot be shared, such as that of a DocBin."""

    def write_all(rendered: Rendered, target: Source) -> None:
        write(chain.from_iterable(records for _, records in rendered), target)

    return Writer(lambda _, records: records, write_all, False, False)


def _write_docbin(records: Iterable[Record], target: Source) -> None:
    from spacy_hunmorph.pipeline.docbin import write_records  # it imports spaCy

    write_records(records, target)


_CONLLU = Writer(lambda _, records: [*map(conllu.sentence_parts, records)], _as_text(_write_conllu), False, False)

FORMATS = {
    "text": Format((".txt", ".text", ".md"), plain.read_text),
    "lines": Format((), plain.read_lines),
    "sentences": Format((), plain.read_sentences),
    "tokens": Format(),
    "conllu": Format((".conllu",), writer=_CONLLU),
    "conllup": Format((".conllup",), writer=records_writer(partial(corpus.write_corpus, format="conllup"))),
    "docbin": Format((".spacy",), writer=records_writer(_write_docbin)),
    **{name: Format(writer=_lines_writer(name)) for name in ("purepos", "vertical", "hunpos")},
    "cwb": Format((".vert", ".vrt"), writer=Writer(cwb.render, _as_text(cwb.write), has_offsets=False)),
    "csv": _table("csv", ".csv"),
    "tsv": _table("tsv", ".tsv"),
    "xlsx": _table("xlsx", ".xlsx"),
    "parquet": _table("parquet", ".parquet", ".pq"),
    "jsonl": _table("jsonl", ".jsonl", ".ndjson", writer=Writer(json_tokens.render, _as_text(spacy_json.write))),
    "xml": Format((".xml", ".tei"), xml_texts.read, Writer(xml_in_place.render, _as_text(xml_in_place.write)), True),
    "html": Format((".html", ".htm", ".xhtml"), html_pages.read),
    "subtitles": Format((".srt", ".vtt", ".ass", ".ssa"), subtitles.read),
}
# Well-known formats that are neither read nor written. Their files are not plain text, whatever they hold.
FOREIGN_EXTENSIONS = {
    *(".xls", ".xlsm", ".xlsb", ".ods", ".numbers", ".doc", ".docx", ".odt", ".rtf", ".pdf", ".epub", ".pptx"),
    *(".arrow", ".avro", ".db", ".dta", ".feather", ".h5", ".orc", ".pickle", ".pkl", ".rds", ".sav", ".sqlite"),
    *(".7z", ".bz2", ".tar", ".tgz", ".xz", ".zip", ".zst"),
}


def format_by_name(source: Source) -> str | None:
    """Returns the format that a file's extension names, if it names one."""
    extension = extension_of(source)
    return next((name for name, format in FORMATS.items() if extension in format.extensions), None)


def writer_of(format: str) -> Writer:
    """Returns the writer of a format that has one."""
    writer = FORMATS[format].writer
    assert writer
    return writer
