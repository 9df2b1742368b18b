"""Adds a column to the XML of a worksheet, and leaves every other byte of it as it is.

A workbook that goes through openpyxl's model loses its charts, its pictures and the values of its formulas.
"""

import re
from collections.abc import Iterator
from functools import partial

from openpyxl.utils import column_index_from_string, get_column_letter

from purepos.errors import CorpusError

LAST_COLUMN = 16_384

# An element's groups are the prefix of its name, its attributes and its content.
_rows, _cells = (
    re.compile(rf"<(\w+:|){name}((?:\s[^>]*?)?)(?:/>|>(.*?)</\1{name}\s*>)", re.DOTALL) for name in ("row", "c")
)
_address = re.compile(r"""\sr\s*=\s*["']([A-Z]*)(\d+)""").search
_style = re.compile(r"""\ss\s*=\s*["']\d+["']""").search
_has_value = re.compile(r"<(?:\w+:)?(?:f\b|is\b|v>[^<])").search
_merged_ends = re.compile(r"""mergeCell\s+ref\s*=\s*["']\w+:([A-Z]+)(\d+)""").findall
_extents = re.compile(
    r"""<(?:\w+:)?dimension\s[^>]*/>|\sspans\s*=\s*["'][^"']*["'](?=[^<>]*>)"""
)  # hints, which would hide the column
_columns = re.compile(r"""<(?:\w+:)?col\s[^>]*hidden="(?:1|true)"[^>]*/>""")
_no_columns = re.compile(r"<(\w+:|)cols></\1cols>")  # which Excel refuses
_opening = re.compile("<(/?)")


def with_column(sheet: str, cells: dict[int, str], heading_row: int | None) -> str:
    """Returns the sheet with a column after its last. `cells` has, by row, the XML of each from its address's end on.

    The heading takes the style of the one beside it.
    """
    filled = (at for row in _rows.finditer(sheet) for at, cell in _numbered(row[3] or "") if _has_value(cell[0]))
    first_row = min(cells, default=1)  # a title above it may be merged across the whole sheet
    merged = (column_index_from_string(letters) for letters, row in _merged_ends(sheet) if int(row) >= first_row)
    if (column := 1 + max([max(filled, default=0), *merged])) > LAST_COLUMN:
        raise CorpusError(f"the sheet fills all of Excel's {LAST_COLUMN:,} columns, so it has no room for another")
    number, left = 0, dict(cells)

    def extended(row: re.Match[str]) -> str:
        nonlocal number
        number = int(found[2]) if (found := _address(row[2])) else number + 1
        if not (rest := left.pop(number, "")):
            return row[0]
        prefix, content, start, end, style = row[1], row[3] or "", 0, 0, ""
        for at, cell in _numbered(content):  # an empty cell with a style may stand in the new one's place, or beyond
            if at <= column:
                start, end = cell.span() if at == column else (cell.end(), cell.end())
            if at == column - (number == heading_row) and (found := _style(cell[2])):
                style = found[0]
        new = _opening.sub(rf"<\g<1>{prefix}", f'<c{style} r="{get_column_letter(column)}{number}{rest}')
        return f"<{prefix}row{row[2]}>{content[:start]}{new}{content[end:]}</{prefix}row>"

    sheet = _columns.sub(partial(_shown, column), _extents.sub("", _rows.sub(extended, sheet)))
    if any(left.values()):
        raise ValueError("its sheet is written in a way that cannot be added to")
    return _no_columns.sub("", sheet)


def _shown(column: int, hidden: re.Match[str]) -> str:
    """Takes the new column out of a range of hidden ones, since people hide all that is right of their table."""
    ends = {name: int(number) for name, number in re.findall(r'\s(min|max)="(\d+)"', hidden[0])}
    first, last = ends.get("min", 0), ends.get("max", 0)
    if not first <= column <= last:
        return hidden[0]
    before = hidden[0].replace(f'max="{last}"', f'max="{column - 1}"') * (first < column)
    return before + hidden[0].replace(f'min="{first}"', f'min="{column + 1}"') * (column < last)


def _numbered(row: str) -> Iterator[tuple[int, re.Match[str]]]:
    """Yields each cell with its column. One that has no address follows the one before."""
    column = 0
    for cell in _cells.finditer(row):
        column = column_index_from_string(found[1]) if (found := _address(cell[2])) else column + 1
        yield column, cell
