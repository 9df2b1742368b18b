"""CSV and TSV as spreadsheets save them."""

import csv
import io
import re
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, islice
from typing import Any, NamedTuple, TextIO

from purepos.errors import CorpusError
from purepos.formats.output import open_output
from purepos.formats.text import MAX_LINE_LENGTH, Source
from spacy_hunmorph.documents.document import File, as_text
from spacy_hunmorph.documents.tables.header import LONGEST_TITLE, is_header, title_length
from spacy_hunmorph.documents.tables.table import SAMPLE_ROWS, Row, Table, distinct_names, values_of

SEPARATORS = {"csv": ",", "tsv": "\t"}
_KNOWN_SEPARATORS, _NO_SEPARATOR = "\t;,|", "\x1f"

_declared_separator = re.compile(r'"?sep=(.)"?\s*\Z').match  # Excel's own first line
# Where the list separator is ";", Excel starts a new cell there and at a line's end, whatever our quotation marks say.
_FORMULA = r"""(?=['" ]*[=+\-@＝＋－＠])"""
_formula_starts = re.compile(rf"(?:\A|(?<=;)){_FORMULA}|\A(?='*[\t\r])|(?<=[\r\n])(?='*=)")
_guards = re.compile(rf"(?:{_formula_starts.pattern})'(?:{_FORMULA}|(?='*[\t\r]))")


class _Line(NamedTuple):
    """A row as it was read. A quoted cell may make it several lines of the file."""

    number: int
    cells: list[str]
    text: str


class _Written(NamedTuple):
    separator: str
    above: str  # the lines before the names
    header: _Line | None


def separator_of(lines: Sequence[str]) -> str | None:
    """Returns the separator that gives the most of these first rows the same number of cells, at least two."""

    def fit(separator: str) -> tuple[float, bool, int]:
        sizes = [len(row) for row in csv.reader(lines, delimiter=separator) if row]
        if not sizes or sizes[0] < 2:
            return 0, False, 0
        return round(sizes.count(sizes[0]) / len(sizes), 1), not _is_punctuation(separator, lines[0]), sizes[0]

    csv.field_size_limit(MAX_LINE_LENGTH)
    best = max(_KNOWN_SEPARATORS, key=fit)
    return best if fit(best)[0] else None


def read(kind: str, file: File) -> Table:
    """Opens a table. Its separator is found from its first rows, whatever the file is called."""
    start = list(islice(rest := file.lines(), SAMPLE_ROWS))
    if start and (declared := _declared_separator(start[0])):
        above, separator = 1, declared[1]
    else:
        rough = (re.split(f"[{_KNOWN_SEPARATORS}]", line.replace('"', "")) for line in start[:LONGEST_TITLE])
        above = title_length(list(rough), file)
        separator = _separator_below(start[above:])
    lines = _lines(chain(start[above:], rest), separator, file.name, above + 1)
    if (first := next((line for line in lines if any(map(str.strip, line.cells))), None)) is None:
        return Table(kind, file, [], [], iter(()), False, _Written(separator, "", None))
    sample = list(islice(lines, SAMPLE_ROWS))
    has_header = is_header(first.cells, [line.cells for line in sample], file)
    names = distinct_names(first.cells if has_header else [""] * max(len(line.cells) for line in (first, *sample)))
    rows = (
        _row(line, names, file.name)
        for line in chain([] if has_header else [first], sample, lines)
        if line.cells or len(names) == 1
    )
    first_rows, written = list(islice(rows, SAMPLE_ROWS)), _Written(separator, "".join(start[:above]), first)
    return Table(kind, file, names, first_rows, chain(first_rows, rows), has_header, written)


def cells_of(file: File) -> Iterator[tuple[int, list[str]]]:
    """Yields each row with its line's number, for a table whose rows may be of several widths and may hold "|"."""
    start = list(islice(rest := file.lines(), SAMPLE_ROWS))
    declared = _declared_separator(start[0]) if start else None
    rows = [line for line in start if not line.startswith("# ")]
    separator = declared[1] if declared else max("\t;,", key=lambda own: sum(own in line for line in rows))
    lines = _lines(chain(start[bool(declared) :], rest), separator, file.name, 1 + bool(declared))
    return ((number, cells) for number, cells, _ in lines)


def _separator_below(lines: list[str]) -> str:
    """A column of texts has commas too, but those have a space after them."""
    if (separator := separator_of(lines)) is None:
        return _NO_SEPARATOR
    sizes = {len(row) for row in csv.reader(lines, delimiter=separator) if row}
    return _NO_SEPARATOR if len(sizes) > 1 and _is_punctuation(separator, lines[0]) else separator


def _is_punctuation(separator: str, line: str) -> bool:
    return separator != "\t" and line.count(separator) == line.count(f"{separator} ")


def _row(line: _Line, names: list[str], file: str) -> Row:
    if any(cell.strip() for cell in line.cells[len(names) :]):
        fault = f"{len(line.cells)} cells under {len(names)} columns"
        raise CorpusError(f"{file}, line {line.number}: {fault}; is a quote missing? --from lines reads whole lines")
    return Row(line.number, values_of(names, line.cells, ""), line)


def _lines(lines: Iterator[str], separator: str, name: str, number: int) -> Iterator[_Line]:
    """A row that breaks the rules of quoting was saved with none, so its quotation marks are text."""
    again, taken, width = deque[str](), list[str](), 0

    def feed() -> Iterator[str]:
        while (line := again.popleft() if again else next(lines, None)) is not None:
            taken.append(line)
            yield line

    reader = csv.reader(feed(), delimiter=separator, strict=True)
    while (line := again.popleft() if again else next(lines, None)) is not None:
        if '"' not in line:  # as most are
            cells = text.split(separator) if (text := line.rstrip("\r\n")) else []
            yield _Line(number, cells, line)
            number, width = number + 1, width or len(cells)
            continue
        again.appendleft(line)
        try:
            cells = next(reader)
            if len(taken) > 1 and _are_rows(taken, separator, width or len(cells)):
                raise csv.Error
        except csv.Error:
            cells = taken[0].rstrip("\r\n").split(separator)
            if (width and len(cells) != width) or (separator != "\t" and taken[0].count('"') % 2):
                raise CorpusError(f"{name}, line {number}: a quoted cell is not closed, or has text after it") from None
            again.extendleft(reversed(taken[1:]))
            del taken[1:]
            reader = csv.reader(feed(), delimiter=separator, strict=True)
        yield _Line(number, cells, "".join(taken))
        number, width = number + len(taken), width or len(cells)
        taken.clear()


def _are_rows(lines: list[str], separator: str, width: int) -> bool:
    """Tells whether two stray quotation marks have joined whole rows. Text has commas, so there ids must show it."""
    rows = [line.split(separator) for line in lines if line.strip()]
    if separator == "\t":
        return width > 1 and all(len(row) == width for row in rows)
    return width > 1 and all(len(row) >= width and row[0].isdecimal() and row[1][:1] != " " for row in rows)


def guarded(cell: str) -> str:
    """Puts an apostrophe where a spreadsheet would start a formula, as at "=A1" or "-ban"."""
    return cell if cell.isalnum() else _formula_starts.sub("'", cell)


def unguarded(cell: str) -> str:
    """Undoes `guarded`."""
    return _guards.sub("", cell) if "'" in cell else cell


def line_of(cells: Iterable[Any], separator: str) -> str:
    """Returns a row without its line end. Text is guarded, and a number such as -1 is not."""
    texts = (guarded(cell) if isinstance(cell, str) else as_text(cell) for cell in cells)
    return separator.join(_quoted(text, separator) for text in texts)


def _quoted(text: str, separator: str) -> str:
    if text.isalnum() or not text:
        return text
    csv.writer(line := io.StringIO(), delimiter=separator).writerow([text])
    return line.getvalue()[:-2]


@contextmanager
def open_table(target: Source) -> Iterator[TextIO]:
    """Opens an output. A file gets the byte-order mark without which Excel garbles accents, and a pipe does not."""
    with open_output(target) as output:
        output.write("\ufeff" * (target != "-" and not str(target).startswith("/dev/")))
        yield output


def write(kind: str, names: Sequence[str], rows: Iterable[Sequence[Any]], target: Source) -> None:
    """Writes a new table."""
    with open_table(target) as output:
        output.writelines(line_of(row, SEPARATORS[kind]) + "\n" for row in chain([names], rows))


def extend(table: Table, name: str, rows: Iterable[tuple[Row, str]], target: Source) -> None:
    """Writes the file's own lines again, each with one more cell."""
    (separator, above, header), width = table.written, len(table.names)
    is_one_column = separator == _NO_SEPARATOR
    separator = SEPARATORS[table.kind] if is_one_column else separator

    def extended(line: _Line, cell: str) -> str:
        text = line.text.rstrip("\r\n")
        end = line.text[len(text) :] or header.text[len(header.text.rstrip("\r\n")) :] or "\n"
        # Some rows were saved against the rules of quoting, or with too many cells, and can take no further one.
        if is_one_column or len(line.cells) > width or ('"' in text and line.cells == text.split(separator)):
            text = separator.join(_quoted(own, separator) for own in line.cells[:width])
        return text + separator * (1 + width - min(width, max(1, len(line.cells)))) + line_of([cell], separator) + end

    with open_table(target) as output:
        output.write(above + (extended(header, name) if table.has_header else ""))
        output.writelines(extended(row.written, cell) for row, cell in rows)
