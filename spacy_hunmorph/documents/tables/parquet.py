"""Parquet, through PyArrow. It is read and written a batch of rows at a time."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, count, groupby, islice
from tempfile import TemporaryFile
from typing import Any

from purepos.errors import CorpusError
from purepos.formats.output import open_binary_output
from purepos.formats.text import Source
from spacy_hunmorph.documents.document import File, as_text
from spacy_hunmorph.documents.tables.table import SAMPLE_ROWS, Row, Table, distinct_names, library, seekable

READ_ROWS, WRITTEN_ROWS = 5_000, 50_000


def _arrow() -> Any:
    library("pyarrow.parquet", "Parquet")
    return library("pyarrow", "Parquet")


@contextmanager
def _reading(name: str) -> Iterator[None]:
    try:
        yield
    except (_arrow().ArrowException, OSError, OverflowError) as error:
        raise CorpusError(f"{name} is not a Parquet file, or is damaged: {error}") from None


def read(kind: str, file: File) -> Table:
    """Opens a table. Each row remembers its batch, so that `extend` can write that back with its own types."""
    arrow, stream = _arrow(), seekable(file)
    with _reading(file.name):
        reader = arrow.parquet.ParquetFile(stream, buffer_size=1 << 20, pre_buffer=False)
    names, numbers = distinct_names(reader.schema_arrow.names), count(1)

    def all_rows() -> Iterator[Row]:
        batches = reader.iter_batches(READ_ROWS, use_threads=False)
        while True:
            with _reading(file.name):
                if (batch := next(batches, None)) is None:
                    return
                columns = list(map(_values, batch.columns))
            for cells in zip(*columns, strict=True):
                yield Row(next(numbers), dict(zip(names, cells, strict=True)), batch)

    sample = list(islice(rows := all_rows(), SAMPLE_ROWS))
    return Table(kind, file, names, sample, chain(sample, rows), written=reader.schema_arrow)


def _values(column: Any) -> list[Any]:
    """Python's times have no nanoseconds, and PyArrow would need pandas for them."""
    arrow, kind = _arrow(), column.type
    if getattr(kind, "unit", None) == "ns":
        is_instant, is_span = arrow.types.is_timestamp(kind), arrow.types.is_duration(kind)
        coarse = arrow.timestamp("us", kind.tz) if is_instant else (arrow.duration if is_span else arrow.time64)("us")
        column = column.cast(coarse, safe=False)
    return list(column.to_pylist())


def write(kind: str, names: Sequence[str], rows: Iterable[Sequence[Any]], target: Source) -> None:
    """Writes a new table. A column's type is known only at the last row, so the batches wait in a temporary file."""
    arrow, rest, sizes = _arrow(), iter(rows), list[int]()
    types = [arrow.null()] * len(names)
    with open_binary_output(target) as output, TemporaryFile() as waiting:
        while batch := list(islice(rest, WRITTEN_ROWS)):
            table = arrow.table([_array(column) for column in zip(*batch, strict=True)], list(names))
            types = list(map(_common_type, types, table.schema.types))
            arrow.parquet.write_table(table, held := arrow.BufferOutputStream())
            sizes.append(waiting.write(held.getvalue()))
        waiting.seek(0)
        schema = arrow.schema(
            zip(names, (arrow.string() if own == arrow.null() else own for own in types), strict=True)
        )
        with arrow.parquet.ParquetWriter(output, schema) as writer:
            for size in sizes:
                table = arrow.parquet.ParquetFile(arrow.BufferReader(waiting.read(size))).read()
                writer.write_table(arrow.table(list(map(_cast, table.columns, schema.types)), schema=schema))


def _array(values: Sequence[Any]) -> Any:
    """A column of several types, which a sheet or JSONL may have, becomes text."""
    arrow, kinds = _arrow(), {*map(type, values)} - {type(None)}
    try:
        if (len(kinds) < 2 or kinds == {int, float}) and "struct<>" not in str((array := arrow.array(values)).type):
            return array
    except (arrow.ArrowException, OverflowError):
        pass
    return _texts(values)


def _texts(values: Iterable[Any]) -> Any:
    return _arrow().array([None if value is None else as_text(value) for value in values], _arrow().string())


def _common_type(one: Any, other: Any) -> Any:
    arrow = _arrow()
    try:
        schemas = [arrow.schema([("column", own)]) for own in (one, other)]
        return arrow.unify_schemas(schemas, promote_options="permissive").types[0]
    except arrow.ArrowException:
        return arrow.string()


def _cast(column: Any, kind: Any) -> Any:
    if column.type == kind:
        return column
    return _texts(column.to_pylist()) if kind == _arrow().string() else _arrow().array(column.to_pylist(), kind)


def extend(table: Table, name: str, rows: Iterable[tuple[Row, str]], target: Source) -> None:
    """Writes the file's own batches again, each with one more column."""
    arrow = _arrow()
    schema = table.written.append(arrow.field(name, arrow.string()))
    with open_binary_output(target) as output, arrow.parquet.ParquetWriter(output, schema) as writer:
        for _, group in groupby(rows, lambda pair: id(pair[0].written)):
            pairs = list(group)
            cells = arrow.array([cell for _, cell in pairs], arrow.string())
            writer.write_batch(arrow.RecordBatch.from_arrays([*pairs[0][0].written.columns, cells], schema=schema))
