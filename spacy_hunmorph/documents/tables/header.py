"""Finds the row that names a table's columns, in CSV and in Excel, where there may be a title above it or no such row.

Each column is asked whether its first cell is like the cells below. "stars" above 5 and 3 is a name, and 4 above them
is data. Where no column can tell, or two disagree, the user is asked, since a wrong guess loses a row.
"""

import re
import warnings
from collections.abc import Sequence

from purepos.errors import CorpusError
from spacy_hunmorph.documents.document import File

LONGEST_TITLE = 10  # rows
USUAL_NAMES = {"id", "text", "body", "comment", "content", "label", "message", "review", "sentence", "title", "tweet"}
_LEAST_PROSE = 2.5  # words in a cell, on average

is_name = re.compile(r"[^\W\d][\w.:/()%#-]*(?: [\w.:/()%#-]+){0,3}(?<!:)").fullmatch
_words = re.compile(r"[^\W\d_]\S*").findall
_is_identifier = re.compile(r"[^\W\d][\w.-]*").fullmatch
_is_code = re.compile(r"(?i:true|false)|[\W\d_TZ]*\d[\W\d_TZ]*|\S*\d\S*").fullmatch  # 4.5, a date, or r17
_ends_sentence = re.compile(r"(?:\s\S+\.|[!…。！])[\"'”»)]*\Z").search
_numbers = re.compile(r"-?\d+(?:[.,]\d+)?|^(?i:true|false)$")


def is_prose(cells: Sequence[object]) -> bool:
    """Tells whether the cells that are filled hold running text. A date such as "2 May 2024" has one word."""
    sizes = [len(_words(cell)) for cell in cells if isinstance(cell, str) and cell.strip()]
    return sum(sizes) >= _LEAST_PROSE * len(sizes) > 0


def title_length(rows: Sequence[Sequence[str]], file: File) -> int:
    """Returns the number of rows above the names, such as a title or the date of an export, and says so."""
    widest, wanted = 0, (file.layout.text_column or "text").lower()
    for at, row in enumerate(rows[:LONGEST_TITLE] if file.layout.header is not False else ()):
        cells = [cell.strip().lower() for cell in row if cell.strip()]
        has_wanted = wanted in cells and not wanted.isdecimal()
        if has_wanted or (len(cells) > max(1, 2 * widest) and all(map(is_name, cells))):
            if not (widest and len(cells) > widest):
                break
            notice = f"{file.name}: the columns are named in line {at + 1}, and the lines above are not tagged"
            warnings.warn(notice, stacklevel=1)
            return at
        widest = max(widest, len(cells))
    return 0


def is_header(first: Sequence[str], below: Sequence[Sequence[str]], file: File) -> bool:
    """Tells whether the first row names the columns. It raises `CorpusError` if that row could be either."""
    layout, first = file.layout, [cell.strip() for cell in first]
    if layout.header is not None:
        return layout.header
    asked = [name for name in (layout.text_column, layout.id_column) if name]
    if not all(map(str.isdecimal, asked)) or not {"id", "text", "form"}.isdisjoint(map(str.lower, first)):
        return True
    columns = [[cell for row in below if (cell := "".join(row[at : at + 1]).strip())] for at in range(len(first))]
    votes = {_is_name_of(top, column) for top, column in zip(first, columns, strict=True) if top} - {None}
    if not first[0] and columns[0][:2] == ["0", "1"]:  # pandas leaves its index without a name
        return True
    if not votes and not asked and len(first) > 1 and _is_styled_as_names(first, columns):
        return True
    if not votes and (asked or len(first) == 1) and any(is_prose([top]) and top[-1] not in "?:" for top in first):
        return False
    if len(votes) != 1:
        shown = ", ".join(repr(cell[:30]) for cell in first[:5])
        advice = "; for a token a line, give --from vertical" * (file.name.lower().endswith(".tsv") and not asked)
        raise CorpusError(
            f"{file.name}: does the first row, {shown}, name the columns? Give --header or --no-header{advice}"
        )
    return bool(votes.pop())


def _is_name_of(top: str, column: list[str]) -> bool | None:
    if top in column or _ends_sentence(top):
        return False
    if column and all(map(_is_code, column)):
        if _numbers.sub("0", top) in {_numbers.sub("0", cell) for cell in column}:
            return False
        return None if _is_code(top) and not _numbers.fullmatch(column[0]) else True
    return True if top.lower() in USUAL_NAMES else None


def _is_styled_as_names(first: list[str], columns: list[list[str]]) -> bool:
    """Names in lower case, such as "user,opinion", stand out above a column whose cells start with capitals."""
    has_capitals = any(column and all(cell[0].isupper() for cell in column) for column in columns)
    return has_capitals and all(_is_identifier(top) and top[0].islower() for top in first)
