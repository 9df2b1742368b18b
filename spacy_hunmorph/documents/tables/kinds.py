"""The kinds of file that hold a table."""

from collections.abc import Iterable, Sequence
from typing import Any, Protocol

from purepos.formats.text import Source
from spacy_hunmorph.documents.document import File
from spacy_hunmorph.documents.tables import delimited, excel, json_objects, parquet
from spacy_hunmorph.documents.tables.table import Row, Table


class Kind(Protocol):
    """What the module of each kind has."""

    def read(self, kind: str, file: File) -> Table:
        """Opens a table, and reads its first rows."""

    def write(self, kind: str, names: Sequence[str], rows: Iterable[Sequence[Any]], target: Source) -> None:
        """Writes a new table."""

    def extend(self, table: Table, name: str, rows: Iterable[tuple[Row, str]], target: Source) -> None:
        """Writes a table of this kind again as it was, with one more column."""


KINDS: dict[str, Kind] = {"csv": delimited, "tsv": delimited, "jsonl": json_objects, "xlsx": excel, "parquet": parquet}
