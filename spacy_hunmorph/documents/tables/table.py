"""A table as all kinds of file give it: the names of its columns, and a stream of rows."""

import io
import os
from collections.abc import Iterable, Iterator, Sequence
from importlib import import_module
from typing import IO, Any, NamedTuple

from purepos.errors import CorpusError
from purepos.formats.text import read_start, tidy
from spacy_hunmorph.documents.document import File

SAMPLE_ROWS = 50


class Row(NamedTuple):
    """One row. Its values have the file's own types, and an empty cell may be None or missing."""

    number: int  # of its first line, or of its row in the sheet
    values: dict[str, Any]
    written: Any = None  # what its kind needs to write it back as it was


class Table(NamedTuple):
    """An open table. JSONL has no header, so there `names` has only the keys of the first rows."""

    kind: str
    file: File
    names: list[str]
    sample: list[Row]  # the first rows, which `rows` gives too
    rows: Iterator[Row]
    has_header: bool = True
    written: Any = None  # what its kind needs to write it back, besides the rows


def distinct_names(header: Sequence[str]) -> list[str]:
    """Returns a name for each column. One with no name gets its number, and a repeated one gets it in brackets."""
    names: dict[str, None] = {}
    for number, cell in enumerate(header, 1):
        name = tidy(cell).strip() or str(number)
        names[f"{name} ({number})" if name in names else name] = None
    return list(names)


def values_of(names: Sequence[str], cells: Iterable[Any], filler: Any) -> dict[str, Any]:
    """Returns the cells by their columns' names. A short row is filled up."""
    return dict.fromkeys(names, filler) | dict(zip(names, cells, strict=False))


def seekable(file: File) -> IO[bytes]:
    """Opens a file for a library that jumps about in it. A pipe or a gzipped file has to be held in memory."""
    if os.path.isfile(file.source):
        with open(file.source, "rb") as stream:
            if stream.read(2) == read_start(file.source, 2):
                return open(file.source, "rb")
    return io.BytesIO(b"".join(file.chunks))


def library(name: str, purpose: str) -> Any:
    """Imports a module of the extra `tables`, or says how to install that."""
    try:
        return import_module(name)
    except ImportError:
        raise CorpusError(f'{purpose} needs an extra: pip install "spacy-hunmorph[tables]"') from None
