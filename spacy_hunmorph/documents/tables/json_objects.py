"""JSONL as a table: each line is an object, whose keys are the columns."""

import json
import re
from collections.abc import Iterable, Sequence
from itertools import chain, islice
from typing import Any

from purepos.errors import CorpusError
from purepos.formats.output import open_output
from purepos.formats.text import Source
from spacy_hunmorph.documents.document import File, as_json
from spacy_hunmorph.documents.tables.table import SAMPLE_ROWS, Row, Table

_lone_surrogates = re.compile("[\ud800-\udfff]")
_may_be_lax = re.compile("NaN|Infinity|[\0-\x1f]").search  # Python's JSON has these, and strict JSON does not


def read(kind: str, file: File) -> Table:
    """Opens a table. Whoever pipes lines in and has named the column gets each answer at once."""
    numbered = ((number, line.strip()) for number, line in enumerate(file.lines(), 1))
    rows = (Row(number, _object(line, file.name, number), line) for number, line in numbered if line)
    sample = list(islice(rows, 1 if file.source == "-" and file.layout.text_column else SAMPLE_ROWS))
    names = list(dict.fromkeys(name for row in sample for name in row.values))
    return Table(kind, file, names, sample, chain(sample, rows))


def _object(line: str, name: str, number: int) -> dict[str, Any]:
    try:
        row = json.loads(line, strict=False, parse_constant=lambda _: None)
        if "\\ud" in line.lower():  # half of an emoji, which no file could hold
            row = json.loads(_lone_surrogates.sub("\ufffd", as_json(row)))
    except (ValueError, RecursionError) as error:
        reason = getattr(error, "msg", "it is too large or too deep")
        raise CorpusError(f"{name}, line {number}: not a JSON object on one line ({reason})") from None
    if not isinstance(row, dict):
        raise CorpusError(f"{name}, line {number}: not a JSON object on one line")
    return row


def write(kind: str, names: Sequence[str], rows: Iterable[Sequence[Any]], target: Source) -> None:
    """Writes a new table."""
    with open_output(target) as output:
        output.writelines(as_json(dict(zip(names, row, strict=True))) + "\n" for row in rows)


def extend(table: Table, name: str, rows: Iterable[tuple[Row, str]], target: Source) -> None:
    """Writes the file's own lines again, each with one more key, so that even 1.10 stays as it was written."""
    with open_output(target) as output:
        for row, cell in rows:
            line = as_json(row.values) if _may_be_lax(row.written) else row.written
            output.write(f"{line[:-1]}{', ' * bool(row.values)}{as_json(name)}: {as_json(cell)}}}\n")
