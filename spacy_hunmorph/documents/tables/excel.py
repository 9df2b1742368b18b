"""Excel's workbooks, through openpyxl. Text is always stored as text, so that no cell becomes a formula."""

import datetime
import io
import math
import re
import shutil
import warnings
import zipfile
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from html import escape
from itertools import chain, dropwhile, groupby, islice
from tempfile import TemporaryFile
from typing import IO, Any, NamedTuple

from purepos.errors import CorpusError
from purepos.formats.inflating import largest_inflated
from purepos.formats.output import open_binary_output
from purepos.formats.text import Source
from purepos.support.caches import remember
from spacy_hunmorph.documents.document import File, as_text
from spacy_hunmorph.documents.tables.header import LONGEST_TITLE, is_header, title_length
from spacy_hunmorph.documents.tables.table import SAMPLE_ROWS, Row, Table, distinct_names, library, seekable, values_of

MAX_ROWS, MAX_CELL_LENGTH = 1_048_576, 32_767  # Excel's own limits
_LARGEST_EXACT = 10**15  # Excel keeps 15 digits, which is fewer than a tweet's id has
_LARGEST_PLAIN_ZIP = 2 * 10**9  # bytes; some programs cannot read ZIP64, so it is kept for parts that need it
_KEPT_CELLS, _LONGEST_KEPT = 1 << 16, 200  # whose XML is remembered

# XML cannot hold a control character, so a workbook writes it as in "_x000B_".
_escapes = re.compile("_x(00[01][0-9A-Fa-f]|005[Ff]|FFF[EF])_")
_unfit = re.compile("[\0-\x08\x0b-\x1f\ufffe\uffff]")
_no_rows = re.compile(rb"<sheetData ?/>|<sheetData></sheetData>")
_dimension = re.compile(rb"<dimension [^>]*/>")  # that of a blank sheet would hide the rows


class _Written(NamedTuple):
    stream: IO[bytes]
    sheet: str  # the name of its part in the archive
    first_row: int  # that of the names, if there are any


def _openpyxl() -> Any:
    return library("openpyxl", "an Excel workbook")


@contextmanager
def _reading(name: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # they are about styles that it does not know
            yield
    except CorpusError:
        raise
    except (
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        OSError,
        SyntaxError,
        LookupError,
        TypeError,
        ValueError,
    ) as error:
        raise CorpusError(f"{name} is not an .xlsx workbook, or is damaged or has a password: {error}") from None


def read(kind: str, file: File) -> Table:
    """Opens a sheet. A cell with a formula gives the value that Excel saved with it."""
    openpyxl, stream = _openpyxl(), seekable(file)
    with _reading(file.name):
        parts = zipfile.ZipFile(stream).infolist()
        if sum(part.file_size for part in parts) > largest_inflated(sum(part.compress_size for part in parts)):
            raise CorpusError(f"{file.name} would unpack to more than a workbook of its size can be")
        (reader := openpyxl.reader.excel.ExcelReader(stream, read_only=True, data_only=True)).read()
        sheet = _sheet(reader.wb, file)
        sheet_part = next(link.target for listed, link in reader.parser.find_sheets() if listed.name == sheet.title)
    start = list(islice(lines := _lines(sheet, file.name), LONGEST_TITLE + SAMPLE_ROWS))
    start = start[title_length([[*map(as_text, cells)] for _, cells in start], file) :]
    lines = dropwhile(lambda line: not line[1], chain(start, lines))
    start = list(islice(lines, SAMPLE_ROWS + 1))
    texts = [[*map(as_text, cells)] for _, cells in start]
    has_header = bool(start) and is_header(texts[0], texts[1:], file)
    header = texts[0] if has_header else []
    names = distinct_names(header + [""] * (max(map(len, texts), default=0) - len(header)))
    rows = (
        Row(
            number, values_of(names, cells, None) | {str(at): own for at, own in enumerate(cells, 1) if at > len(names)}
        )
        for number, cells in chain(start[has_header:], lines)
    )
    sample, written = (
        list(islice(rows, SAMPLE_ROWS)),
        _Written(stream, sheet_part, start[0][0] if start else 1),
    )
    return Table(kind, file, names, sample, chain(sample, rows), has_header, written)


def _sheet(book: Any, file: File) -> Any:
    sheets, asked = {sheet.title: sheet for sheet in book.worksheets}, file.layout.sheet
    for sheet in sheets.values():
        sheet.reset_dimensions()  # some programs note a wrong size, which would hide rows
    if asked is None:
        shown = (sheet for sheet in sheets.values() if sheet.sheet_state == "visible")
        first, *others = [sheet for sheet in shown if any(map(any, sheet.values))] or book.worksheets[:1]
        if others:
            titles = ", ".join(repr(sheet.title) for sheet in others)
            notice = f"{file.name}: reading the sheet {first.title!r}, and not {titles}; --sheet names another"
            warnings.warn(notice, stacklevel=1)
        return first
    by_name = {str(at): sheet for at, sheet in enumerate(sheets.values(), 1)}
    by_name |= {title.casefold(): sheet for title, sheet in sheets.items()}
    if asked.casefold() not in by_name:
        raise CorpusError(f"{file.name} has no sheet {asked!r}; its sheets are {', '.join(map(repr, sheets))}")
    return by_name[asked.casefold()]


def _lines(sheet: Any, name: str) -> Iterator[tuple[int, list[Any]]]:
    """Yields each row's number and cells. Empty cells that end a row, and rows that end the sheet, are left out."""

    def trimmed() -> Iterator[list[Any]]:
        rows = iter(sheet.values)
        while True:
            with _reading(name):
                batch = list(islice(rows, 1000))
            if not batch:
                return
            for row in batch:
                filled = list(dropwhile(lambda cell: cell in (None, ""), reversed(row)))
                yield [_unescaped(cell) if isinstance(cell, str) else cell for cell in reversed(filled)]

    done = 0
    for is_filled, run in groupby(enumerate(trimmed(), 1), lambda line: bool(line[1])):
        for number, cells in run if is_filled else ():
            yield from ((empty, []) for empty in range(done + 1, number))
            yield (done := number), cells


def _unescaped(text: str) -> str:
    return _escapes.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text


def _filled(cell: Any, value: Any, row: int) -> Any:
    """Gives a cell the value if Excel has its type, and else the value's text."""
    if isinstance(value, int | float | Decimal):
        is_kept = math.isfinite(value) and (not isinstance(value, int) or abs(value) < _LARGEST_EXACT)
    else:
        is_kept = isinstance(value, datetime.date | datetime.time | datetime.timedelta)
    if is_kept and getattr(value, "tzinfo", None) is None:
        cell.value = value
    elif text := _unfit.sub(lambda found: f"_x{ord(found[0]):04X}_", as_text(value)):
        if len(text) > MAX_CELL_LENGTH:
            raise CorpusError(
                f"row {row} needs a cell of {len(text):,} characters, and Excel's hold {MAX_CELL_LENGTH:,}; "
                "write CSV or Parquet instead"
            )
        cell.value = text
        cell.data_type = "s"  # openpyxl has just taken "=1" for a formula, and "#N/A" for an error
    return cell


def write(kind: str, names: Sequence[str], rows: Iterable[Sequence[Any]], target: Source) -> None:
    """Writes a new workbook with one sheet. openpyxl makes all but its rows, on which it is far too slow."""
    sheet = (book := _openpyxl().Workbook()).active
    sheet.title, sheet.freeze_panes = "Sheet1", "A2"
    with open_binary_output(target) as output, TemporaryFile() as written:
        written.writelines(_rows_as_xml(sheet, len(names), chain([names], rows)))
        book.save(blank := io.BytesIO())  # only now does it have the styles of dates
        _put_rows(zipfile.ZipFile(blank), written, output)


def _put_rows(blank: zipfile.ZipFile, rows: IO[bytes], output: IO[bytes]) -> None:
    """Copies a workbook, with these rows in its empty sheet."""
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, compresslevel=4) as archive:
        for name in blank.namelist():
            before, *after = _no_rows.split(blank.read(name))
            with archive.open(name, "w", force_zip64=bool(after) and rows.tell() > _LARGEST_PLAIN_ZIP) as part:
                part.write(_dimension.sub(b"", before))
                if after:
                    part.write(b"<sheetData>")
                    rows.seek(0)
                    shutil.copyfileobj(rows, part)
                    part.write(b"</sheetData>" + after[0])


def _rows_as_xml(sheet: Any, width: int, rows: Iterable[Sequence[Any]]) -> Iterator[bytes]:
    openpyxl, known = _openpyxl(), dict[str, str]()
    starts = [f'<c r="{openpyxl.utils.get_column_letter(at + 1)}' for at in range(width)]

    def rest_of_cell(value: Any) -> str:
        if type(value) is int and abs(value) < _LARGEST_EXACT:
            return f'"><v>{value}</v></c>'
        if type(value) is str and not value:
            return ""
        rest = _rest_of_cell(_filled(openpyxl.cell.WriteOnlyCell(sheet), value, number))
        return remember(known, value, rest, _KEPT_CELLS) if type(value) is str and len(value) < _LONGEST_KEPT else rest

    for number, row in enumerate(rows, 1):
        if number > MAX_ROWS:
            raise CorpusError(f"the table has more than Excel's {MAX_ROWS:,} rows; write CSV or Parquet instead")
        numeral = str(number)
        cells = [
            f"{start}{numeral}{rest}"
            for start, value in zip(starts, row, strict=True)
            if value is not None and (rest := (type(value) is str and known.get(value)) or rest_of_cell(value))
        ]
        yield f'<row r="{numeral}">{"".join(cells)}</row>'.encode(errors="replace")


def _rest_of_cell(cell: Any) -> str:
    """Returns the XML of a cell from the end of its address on, or nothing if it is empty."""
    if cell.value is None:
        return ""
    if cell.data_type == "s":
        space = ' xml:space="preserve"' * (cell.value != cell.value.strip())
        return f'" t="inlineStr"><is><t{space}>{escape(cell.value, quote=False)}</t></is></c>'
    if cell.data_type == "b":
        return f'" t="b"><v>{cell.value:d}</v></c>'
    if cell.data_type == "d":
        return f'" s="{cell.style_id}"><v>{_openpyxl().utils.datetime.to_excel(cell.value):.16g}</v></c>'
    return f'"><v>{float(cell.value):.16g}</v></c>'


def extend(table: Table, name: str, rows: Iterable[tuple[Row, str]], target: Source) -> None:
    """Writes the workbook again with one more column. All else in it stays byte for byte."""
    from spacy_hunmorph.documents.tables.sheet_xml import with_column  # it needs the extra

    (stream, sheet_part, first_row), openpyxl = table.written, _openpyxl()
    texts = {first_row: name} if table.has_header else {}
    texts |= {row.number: text for row, text in rows}
    cells = {at: _rest_of_cell(_filled(openpyxl.cell.WriteOnlyCell(), text, at)) for at, text in texts.items()}
    with _reading(table.file.name):
        book = zipfile.ZipFile(stream)
        parts = {part.filename: book.read(part) for part in book.infolist()}
        sheet = with_column(parts[sheet_part].decode(), cells, first_row if table.has_header else None)
        parts[sheet_part] = sheet.encode(errors="replace")
    stream.close()  # Windows cannot replace a file that is open
    with open_binary_output(target) as output, zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for part, content in parts.items():
            archive.writestr(part, content)
