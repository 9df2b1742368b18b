"""Tells a file's format. `--from` decides, or else the name. Content overrules a name only where it cannot be mistaken.

So "text⇥label" in a .tsv file is a table of texts, and "Anna:⇥Szia!" in a .txt file is prose, though either has the
shape of a corpus with a word and a tag on each line. A file that is read for its labels can only be a corpus.
"""

import csv
import re
from collections.abc import Iterator
from itertools import chain, islice, pairwise, tee

from purepos.errors import CorpusError
from purepos.formats import classic, corpus, vertical
from purepos.formats.text import Source, extension_of, name_of
from spacy_hunmorph.documents import html_pages, subtitles
from spacy_hunmorph.documents.document import Layout
from spacy_hunmorph.documents.formats import FOREIGN_EXTENSIONS, FORMATS, format_by_name
from spacy_hunmorph.documents.tables import delimited, header, tokens

_SAMPLE = 30  # lines
_HTML_TAGS = {*html_pages.BLOCKS, "a", "b", "br", "em", "font", "i", "img", "span", "strong"}
_first_tag = re.compile(r"\s*<(?:\?(xml)|!DOCTYPE\s+([\w.]+)|(!--)|([A-Za-z][\w:.-]*)(?=[\s/>]|\Z))", re.I).match
_is_json = re.compile(r"""\s*(?:\[\s*)?\{\s*(?:"[^"]*"\s*:|\Z)|\s*\[\s*\Z""").match
_is_conllu_word = re.compile(r"1(?:-\d+)?(?:\t[^\t]+){4}\t(?:_|[^\t]+=[^\t]+)\t(?:_|\d+)(?:\t[^\t]+){3}").fullmatch
_is_conllu_comment = re.compile(r"#\s*(?:sent_id|text)\s*=").match
_is_final_mark = re.compile(r"[.!?…。।؟]+").fullmatch


def format_of(source: Source, layout: Layout, lines: Iterator[str], is_corpus: bool) -> str:
    """Returns the name of a format. It reads no more `lines` than it must, since the rest may not be typed yet."""
    if layout.format:
        if layout.format not in FORMATS:
            raise CorpusError(f"unknown input format {layout.format!r}; choose from {', '.join(FORMATS)}")
        return "vertical" if layout.format == "cwb" else layout.format
    if (extension := extension_of(source)) in FOREIGN_EXTENSIONS:
        raise CorpusError(f"{name_of(source)}: {extension} files are not read; save it as text, CSV or .xlsx")
    named = format_by_name(source)
    if layout.columns and not corpus.format_by_name(source):
        return "vertical"
    if named not in (None, "text", "csv", "tsv", "cwb"):
        return str(named)
    lines, ahead = tee(lines)
    first = next((line.strip() for line in ahead if line.strip()), "")
    del ahead
    is_table = named in ("csv", "tsv") or bool(layout.text_column)
    if re.split(r'[\s,;"]+', first.strip('"')) == list(tokens.COLUMNS):
        return "tsv" if "\t" in first else "csv"
    if not first and not is_corpus:
        return named if named in ("csv", "tsv") else "text"
    seen: list[str] = []
    shape = corpus.shape_of(source, lines, seen)
    trusts_shape = named == "cwb" or (is_corpus and named != "csv")
    if shape and (trusts_shape or _is_unmistakable(shape, seen, named, layout)):
        return corpus.told_apart(shape, seen, name_of(source))
    if named in ("csv", "tsv", "cwb"):
        return "vertical" if named == "cwb" else named
    lines = islice(filter(str.strip, chain(seen, lines)), 1, None)
    if marked := _by_markup(first, lines, is_named=bool(named) and not is_corpus):
        return marked
    if is_table:
        return "csv"
    if shape and not any(" " in line.strip() or line.split("\t")[0].endswith(":") for line in seen):
        advice = "give --from text for prose, --from vertical or --from hunpos for a token a line, or --from tsv"
        raise CorpusError(f"{name_of(source)} has words in columns; {advice} for a table of texts")
    return _table_or_prose(first, lines, source, is_named=bool(named) and not is_corpus)


def _is_unmistakable(shape: str, seen: list[str], named: str | None, layout: Layout) -> bool:
    """Tells whether lines that have the shape of a corpus also have something that only a corpus has."""
    rows = [vertical.cells_of(line) for line in seen]
    if shape == "conllu":
        return any(_is_conllu_word("\t".join(row)) or _is_conllu_comment(row[0]) for row in rows)
    if shape in ("conllup", "purepos"):
        return shape == "conllup" or named not in ("csv", "tsv")
    if named == "csv" or layout.text_column or layout.header is not None:
        return False
    filled = [row for row in rows if row[0]]
    if any(classic.is_markup(row[0]) and len(row) == 1 for row in filled):
        return True
    if vertical.header_of(filled[0]):
        return not any(header.is_prose([cell]) for row in filled for cell in row)
    if all(len(row) == 1 for row in filled):
        return named != "tsv"
    return any(_is_final_mark(row[0]) and not following[0] for row, following in pairwise([*rows, [""]]))


def _by_markup(first: str, lines: Iterator[str], is_named: bool) -> str | None:
    """Prose may start with a tag such as <b>, so a .txt file is markup only if it says so or is laid out so."""
    if _is_json(first):
        return "jsonl"
    if first.startswith(("WEBVTT", "[Script Info]")) or subtitles.is_timing(first):
        return "subtitles"
    if first.isdecimal() and subtitles.is_timing(next(lines, "")):
        return "subtitles"
    if not (tag := _first_tag(first)):
        return None
    element, start = (tag[4] or "").lower(), "".join([first, *islice(lines, _SAMPLE)]).lower()
    is_closed = f"</{element}>" in start or "xmlns" in start or start.count("</") > 1
    if is_named and element not in ("", "html", "tei", "doc") and not (first.endswith(">") and is_closed):
        return "text"
    if "<html" in start or (tag[2] or "").lower() == "html" or element in _HTML_TAGS:
        return "html"
    return "xml" if not element or is_closed else "text"


def _table_or_prose(first: str, lines: Iterator[str], source: Source, is_named: bool) -> str:
    if first.startswith("sep=") and len(first) == 5:
        return "csv"
    separator = delimited.separator_of([first[:2000]])
    names = [name for name in next(csv.reader([first[:2000]], delimiter=separator)) if name] if separator else []
    is_usual = not header.USUAL_NAMES.isdisjoint(map(str.lower, names))
    if not (all(map(header.is_name, names)) and (is_usual or (len(names) > 1 and not is_named))):
        return "text"
    sizes = [len(row) for row in csv.reader([first, *islice(lines, _SAMPLE)], delimiter=str(separator)) if row]
    if len(sizes) < 2 or len(set(sizes[:-1] if len(sizes) > 2 else sizes)) > 1:  # the last may be cut off in a cell
        return "text"
    if is_named:
        raise CorpusError(f"{name_of(source)} is named as prose but looks like a table; give --from csv or --from text")
    return "csv"
