"""Reads and writes a corpus in any of the formats, as a file, a gzipped file or a folder."""

import os
import re
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import TextIO, TypeVar

from purepos.errors import CorpusError
from purepos.formats import classic, conllu, vertical
from purepos.formats.conllu_lines import COLUMNS_LINE
from purepos.formats.decoding import Encoding
from purepos.formats.output import open_output
from purepos.formats.record import Record
from purepos.formats.text import Source, extension_of, name_of, read_written_lines, tidy
from purepos.tokens import Sentence, as_token

Function = TypeVar("Function")
Reader = Callable[[Iterable[str], str, int], Iterator[Record]]  # of lines, their file's name and the first one's number

READERS: dict[str, Reader] = {
    "conllu": conllu.read,
    "conllup": conllu.read,
    "purepos": classic.read_purepos,
    "vertical": vertical.read,
    "hunpos": vertical.read_hunpos,
}
WRITERS: dict[str, Callable[[Iterable[Record], TextIO], None]] = {
    "conllu": conllu.write,
    "conllup": partial(conllu.write, plus=True),
    "purepos": classic.write_purepos,
    "vertical": vertical.write,
    "hunpos": partial(vertical.write, has_lemmas=False),
}
_EXTENSIONS = {".conllu": "conllu", ".conllup": "conllup", ".spacy": "docbin"}
_SNIFFED_LINES, _NAMED_FILES = 200, 10
_MOST_SPACES = 1.2  # in a row's longest cell, on average, where the cells are words
_is_hidden = re.compile(r"\.|~\$|(?i:_SUCCESS|desktop\.ini|Thumbs\.db)\Z").match  # "~$" starts Excel's locks
_is_about_corpus = re.compile(r"README|LICEN[CS]E|CONTRIBUTING|stats\.xml|eval\.log", re.I).match
_is_purepos_token = re.compile(r"\S+#\S+#\S+\Z").match


def read_corpus(source: Source, format: str | None = None, encoding: Encoding = None) -> Iterator[Record]:
    """The sentences of a file or a folder, one at a time. Without `format`, the name or the content tells."""
    for file in corpus_files(source):
        found, lines = (format, read_written_lines(file, encoding)) if format else sniff(file, encoding)
        if found is None:
            raise CorpusError(f"{name_of(file)} is not an annotated corpus in a known format ({', '.join(READERS)})")
        yield from reader_of(found)(lines, name_of(file), 1)


def write_corpus(
    sentences: Iterable[Sentence], target: Source, format: str | None = None, encoding: str | None = None
) -> None:
    """Write sentences as they come. Without `format`, the name tells, and CoNLL-U is the default."""
    write = _named(WRITERS, format or format_by_name(target) or "conllu")
    with open_output(target, encoding) as output:
        write(as_records(sentences), output)


def reader_of(format: str) -> Reader:
    """The reader of a named format."""
    return _named(READERS, format)


def as_records(sentences: Iterable[Sentence]) -> Iterator[Record]:
    """Sentences in any notation as records. Empty ones are dropped."""
    return (s if isinstance(s, Record) else Record([*map(as_token, s)]) for s in sentences if s)


def _named(functions: dict[str, Function], format: str) -> Function:
    if format == "docbin":
        raise CorpusError("a DocBin needs spaCy: use spacy_hunmorph.corpus or the hunmorph command")
    if format not in functions:
        raise CorpusError(f"unknown corpus format {format!r}; choose from {', '.join(functions)}")
    return functions[format]


def corpus_files(source: Source, is_output: Callable[[Path], bool] | None = None) -> Sequence[Source]:
    """Returns the files of a folder: its CoNLL-U and DocBin files or, if it has none, all. Others get a notice."""
    if source == "-" or not os.path.isdir(source):
        return [source]
    if not (files := [path for path in folder_files(source) if not (is_output and is_output(path))]):
        raise CorpusError(f"the folder {source} holds no files")
    corpora = [path for path in files if format_by_name(path)]
    skipped = [path.name for path in files if not (format_by_name(path) or _is_about_corpus(path.name))]
    if corpora and skipped:
        names = ", ".join(skipped[:_NAMED_FILES]) + f" and {len(skipped) - _NAMED_FILES:,} more" * (
            len(skipped) > _NAMED_FILES
        )
        notice = f"{source} has CoNLL-U or DocBin files, so only those are read; skipped: {names}"
        warnings.warn(f"{notice}. Name such files themselves to read them", stacklevel=1)
    return corpora or files


def folder_files(folder: Source) -> list[Path]:
    """Returns all the files in a folder and below it, in order, but for those that a system keeps for itself."""
    paths = sorted(Path(folder).rglob("*"))
    return [path for path in paths if path.is_file() and not any(map(_is_hidden, path.relative_to(folder).parts))]


def format_by_name(source: Source) -> str | None:
    """The format that a file's extension names, if it names one."""
    return _EXTENSIONS.get(extension_of(source))


def sniff(source: Source, encoding: Encoding) -> tuple[str | None, Iterator[str]]:
    """Returns a file's format, or None for plain text, and all its lines as they were written."""
    lines, seen = read_written_lines(source, encoding), list[str]()
    if format := format_by_name(source):
        return format, lines
    shape = shape_of(source, lines, seen)
    return shape and told_apart(shape, seen, name_of(source)), chain(seen, lines)


def shape_of(source: Source, lines: Iterator[str], seen: list[str]) -> str | None:
    """Returns the format that the first lines would have as a corpus, if any. Those that it reads go into `seen`."""
    telling = _telling_lines(lines, seen)
    first = next(telling, None)
    if first is None:
        return None if any(tidy(line).strip() for line in seen) else "conllu"
    if COLUMNS_LINE.match(first):
        return "conllup"
    if (format := _format_of(first)) and "\t" in first:
        # A tab in a heading makes no corpus. Plain text that has none is never waited for, as it may be typed.
        return _tabular_format(format, [first, *islice(telling, _SNIFFED_LINES)], seen)
    if len(first.split()) == 1 and format is None and (source != "-" or _has_markup(seen)):
        sample = [first, *islice(telling, _SNIFFED_LINES)]
        has_signs = _has_markup(seen) or first == "form" or not {".", "!", "?"}.isdisjoint(sample)
        is_list = all(len(line.split()) == 1 and "</" not in line for line in sample) and len(sample) > 1
        return "vertical" if is_list and has_signs and not seen[0].lstrip().startswith("<?") else None
    return format


def told_apart(shape: str, seen: list[str], name: str) -> str:
    """Returns the format itself. A file of the shape "vertical" is HunPos's if its second column holds no lemmas."""
    rows = [vertical.cells_of(line) for line in _telling_lines(iter(seen), [])]
    if shape != "vertical" or len(rows[0]) == 1 or vertical.header_of(rows[0]):
        return shape
    return classic.vertical_format(["\t".join(row) for row in rows], name)


def _has_markup(lines: list[str]) -> bool:
    return any(classic.is_markup(vertical.cells_of(line)[0]) for line in lines)


def _tabular_format(format: str, sample: list[str], seen: list[str]) -> str | None:
    """None for a table whose cells are texts, or for prose with a tab in it."""
    rows = [vertical.cells_of(line) for line in sample]
    if 2 * sum(len(row) > 1 for row in rows) <= len(rows):
        return None
    if vertical.header_of(rows[0]):
        return "vertical"
    if format == "conllu" and (len(rows[0]) > 5 or not _has_markup(seen)):
        return format
    if sum(max(cell.count(" ") for cell in row) for row in rows) > _MOST_SPACES * len(rows) or "text" in rows[0][1:]:
        return None if rows[0][0] != "text" else format
    return format if format == "hunpos" else "vertical"


def _telling_lines(lines: Iterator[str], seen: list[str]) -> Iterator[str]:
    """Not blank ones, comments or markup. All that are read go into `seen`."""
    for written in lines:
        seen.append(written)
        line = tidy(written).strip()
        bare = "\t".join(vertical.cells_of(line)) if line[:2] == '"<' else line
        is_aside = classic.is_markup(bare) or (line[:1] == "#" and not COLUMNS_LINE.match(line))
        if line and (not is_aside or _format_of(line) or len(seen) > 1000):
            yield line


def _format_of(line: str) -> str | None:
    cells = line.split("\t")
    if len(cells) > 3 and cells[0][0].isdigit():
        return "conllu"
    if len(cells) > 1 and all(len(cell.split()) == 1 for cell in (cells[0], cells[:3][-1])):
        return "hunpos" if len(cells) == 2 else "vertical"
    items = [item for item in classic.items_of(line) if not classic.is_markup(item)]
    return "purepos" if 2 * sum(map(bool, map(_is_purepos_token, items))) > len(items) else None
