"""Adds a column to the XML of a worksheet, and leaves every other byte of it as it is.

A workbook that goes through openpyxl's model loses its charts, its pictures and the values of its formulas.
"""

import re
from collections.abc import Iterator

from openpyxl.utils import column_index_from_string, get_column_letter

# An element's groups are the prefix of its name, its attributes and its content.
_rows, _cells = (
    re.compile(rf"<(\w+:|){name}((?:\s[^>]*?)?)(?:/>|>(.*?)</\1{name}\s*>)", re.DOTALL) for name in ("row", "c")
)
_address = re.compile(r"""\sr\s*=\s*["']([A-Z]*)(\d+)""").search
_style = re.compile(r"""\ss\s*=\s*["']\d+["']""").search
_has_value = re.compile(r"<(?:\w+:)?(?:f\b|is\b|v>[^<])").search
_merged_ends = re.compile(r"""mergeCell\s+ref\s*=\s*["']\w+:([A-Z]+)""").findall
_extents = re.compile(
    r"""<(?:\w+:)?dimension\s[^>]*/>|\sspans\s*=\s*["'][^"']*["'](?=[^<>]*>)"""
)  # hints, which would hide the column
_opening = re.compile("<(/?)")


def with_column(sheet: str, cells: dict[int, str], heading_row: int | None) -> str:
    """Returns the sheet with a column after its last. `cells` has, by row, the XML of each from its address's end on.

    The heading takes the style of the one beside it.
    """
    filled = (at for row in _rows.finditer(sheet) for at, cell in _numbered(row[3] or "") if _has_value(cell[0]))
    column = 1 + max([max(filled, default=0), *map(column_index_from_string, _merged_ends(sheet))])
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

    sheet = _extents.sub("", _rows.sub(extended, sheet))
    if any(left.values()):
        raise ValueError("its sheet is written in a way that cannot be added to")
    return sheet


def _numbered(row: str) -> Iterator[tuple[int, re.Match[str]]]:
    """Yields each cell with its column. One that has no address follows the one before."""
    column = 0
    for cell in _cells.finditer(row):
        column = column_index_from_string(found[1]) if (found := _address(cell[2])) else column + 1
        yield column, cell
