"""`--add-lemmas`: the user's own table, with a column that holds each row's lemmas."""

import pickle
from collections.abc import Iterable, Iterator
from itertools import groupby
from tempfile import TemporaryFile
from typing import Any
from unicodedata import category

from purepos.errors import CorpusError
from purepos.formats.record import Record
from purepos.formats.text import Source
from purepos.tokens import Token
from spacy_hunmorph.documents.document import Passage
from spacy_hunmorph.documents.tables.kinds import KINDS
from spacy_hunmorph.documents.tables.table import Row, Table

COLUMN = "lemmas"


def render(passage: Passage, records: list[Record]) -> str:
    """Returns a paragraph's lemmas with a space between them, and without punctuation."""
    words = (token for record in records for token in record.tokens if token.form.isalnum() or not _is_mark(token))
    return " ".join([token.lemma or token.form for token in words])


def _is_mark(token: Token) -> bool:
    """A word stays even if it was taken for punctuation, and so does a "%" that was not."""
    if token.upos == "PUNCT":
        return not any(map(str.isalnum, token.form))
    return token.upos in (None, "X") and all(category(letter)[0] == "P" for letter in token.form)


def write(table: Table, kind: str, rendered: Iterable[tuple[Passage, str]], target: Source) -> None:
    """Writes the table as a file of this kind, which need not be its own."""
    _check(table.names, table)
    rows = _rows(rendered, table)
    if kind == table.kind:
        KINDS[kind].extend(table, COLUMN, rows, target)
        return
    names = dict.fromkeys(table.names)
    with TemporaryFile() as waiting:  # the last line of JSONL may bring a new column
        count = 0
        for count, (row, lemmas) in enumerate(rows, 1):  # noqa: B007
            names |= dict.fromkeys(row.values)
            pickle.dump(row.values | {COLUMN: lemmas}, waiting)
        waiting.seek(0)
        header = [*names, COLUMN]
        cells: Iterator[list[Any]] = ([*map(pickle.load(waiting).get, header)] for _ in range(count))
        KINDS[kind].write(kind, header, cells, target)


def _rows(rendered: Iterable[tuple[Passage, str]], table: Table) -> Iterator[tuple[Row, str]]:
    for _, group in groupby(rendered, lambda pair: pair[0].document):
        passages, texts = zip(*group, strict=True)
        _check((row := passages[0].anchor).values, table)
        yield row, " ".join(filter(None, texts))


def _check(names: Iterable[str], table: Table) -> None:
    if COLUMN in names:
        raise CorpusError(f"{table.file.name} has a column {COLUMN!r} already; rename it or delete it")
