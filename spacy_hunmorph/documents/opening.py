"""Opens the files and folders that a user names, and tells the format of each by its name or its first lines."""

import os
import re
from collections.abc import Iterator, Sequence
from itertools import islice, tee
from pathlib import Path

from purepos.errors import CorpusError
from purepos.formats import corpus
from purepos.formats.record import Record
from purepos.formats.text import Source, exact_lines, name_of, read_chunks, text_blocks
from spacy_hunmorph.documents import formats, html_pages, subtitles, tables
from spacy_hunmorph.documents.document import File, Layout, opening_comments, placed

_SAMPLE = 30  # lines
_HTML_TAGS = {*html_pages.BLOCKS, "a", "b", "br", "em", "font", "i", "img", "span", "strong"}
_first_tag = re.compile(r"\s*<(?:\?(xml)|!DOCTYPE\s+([\w.]+)|(!--)|([A-Za-z][\w:.-]*)(?=[\s/>]|\Z))", re.I).match
_is_json = re.compile(r"""\s*(?:\[\s*)?\{\s*(?:"[^"]*"\s*:|\Z)|\s*\[\s*\Z""").match


def listed(sources: Sequence[Source]) -> list[tuple[Source, str]]:
    """Each file with its title, which is its path inside the folder that was given, or else its last part."""
    found = [(file, source) for source in sources for file in corpus.corpus_files(source)]
    titles = [
        Path(name_of(file)).name if file is own else Path(file).relative_to(own).as_posix() for file, own in found
    ]
    if len(set(titles)) < len(titles):
        titles = [Path(name_of(file)).as_posix() for file, _ in found]
    return [(file, title.encode(errors="replace").decode()) for (file, _), title in zip(found, titles, strict=True)]


def opened(sources: Sequence[Source], layout: Layout, wants_labels: bool = False) -> Iterator[tuple[str, File]]:
    """Each file with the name of its format, of documents or of corpora. A corpus's lines have no ends."""
    files = listed(sources)
    is_alone = len(files) == 1 and not os.path.isdir(sources[0])
    for source, title in files:
        chunks, ahead = tee(read_chunks(source))
        lines = exact_lines(text_blocks(ahead, name_of(source), layout.encoding, True))
        format = layout.format or corpus.format_by_name(source) or _sniffed(source, lines, layout, wants_labels)[0]
        del lines, ahead
        format = "vertical" if format == "cwb" else format
        yield format, File(source, name_of(source), title, is_alone, chunks, layout, wants_labels)


def _sniffed(source: Source, lines: Iterator[str], layout: Layout, wants_labels: bool) -> tuple[str, Iterator[str]]:
    named = formats.format_by_name(source)
    if layout.columns:
        return "vertical", lines
    if named and (named not in ("tsv", "cwb") or layout.text_column):
        return named, lines
    lines, ahead = tee(lines)
    first = next(filter(None, map(str.split, ahead)), None)
    if first == list(tables.TOKEN_COLUMNS):
        return "tsv", lines
    if first is None and not wants_labels:
        return "text", lines
    format, lines = corpus.sniff_lines(source, lines)
    if format and not (layout.text_column and format in ("vertical", "hunpos")):
        return format, lines
    lines, ahead = tee(lines)
    return named or _by_content(ahead, source, bool(layout.text_column)), lines


def _by_content(lines: Iterator[str], source: Source, has_columns: bool) -> str:
    """It waits for a second line only where the first is odd for prose, since the rest may not be typed yet."""
    first = next((line.strip("\r\n") for line in lines if line.strip()), "")
    if _is_json(first):
        return "jsonl"
    if first.startswith("WEBVTT") or subtitles.is_timing(first):
        return "subtitles"
    if first.strip().isdecimal() and subtitles.is_timing(next(lines, "")):
        return "subtitles"
    if tag := _first_tag(first):
        start = "".join([first, *islice(lines, _SAMPLE)]).lower()
        if "<html" in start or (tag[2] or "").lower() == "html" or (tag[4] or "").lower() in _HTML_TAGS:
            return "html"
        if not tag[4] or f"</{tag[4].lower()}>" in start or "xmlns" in start or start.count("</") > 1:
            return "xml"
        return "text"
    names = re.findall(r"[^,;\t|]+", first)  # one alone may be "Dear Ann,"
    if has_columns or (tables.is_header(first[:2000]) and (len(names) > 1 or "text" in names or "sep=" in first)):
        rows = [first, *islice(lines, _SAMPLE)]
        if has_columns or first.startswith("sep=") or (len(rows) > 1 and tables.is_table(rows)):
            return "csv"
    return "text"


def labelled_sentences(format: str, file: File) -> Iterator[Record]:
    """Those of a file of documents, which was opened for its labels. A passage that has none is passed over."""
    read, is_empty = formats.FORMATS[format].read, True
    for passage in placed(read(file)) if read and formats.FORMATS[format].may_have_labels else ():
        for at, record in enumerate(filter(None, passage.records or ())):
            record.comments, is_empty = [] if at else opening_comments(passage), False
            yield record
    if is_empty:
        known = ", ".join([*corpus.READERS, *(name for name, own in formats.FORMATS.items() if own.may_have_labels)])
        raise CorpusError(f"{file.name} is not an annotated corpus in a known format ({known})")
