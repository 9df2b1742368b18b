"""Reads a table as a document a row. One column is the text, one may be the id, and the others are metadata."""

from collections.abc import Iterator, Mapping
from typing import Any

from purepos.errors import CorpusError
from spacy_hunmorph.documents.document import Document, Passage, as_text, passages_of_text
from spacy_hunmorph.documents.tables.header import is_prose
from spacy_hunmorph.documents.tables.table import Row, Table

_SHOWN_NAMES = 30


def passages_of(table: Table) -> Iterator[Passage]:
    """Yields the paragraphs of each row, with the row as their anchor. An empty cell gives an empty document."""
    if table.names:
        fields = Fields(table)
        for count, row in enumerate(table.rows, 1):
            yield from passages_of_text(fields.document(row.values, count), fields.text_of(row), row)


class Fields:
    """The roles of one table's columns."""

    def __init__(self, table: Table) -> None:
        self._table, self._file, self._names = table, table.file, table.names
        asked_text, asked_id = self._file.layout.text_column, self._file.layout.id_column
        self._id = self._named(asked_id) if asked_id else self._find("id")
        self._text = self._named(asked_text) if asked_text else self._find("text") or self._only_prose()

    def document(self, values: Mapping[str, Any], count: int) -> Document:
        """Returns a row's document. `count` stands in for a missing id."""
        given = values.get(self._id or "")
        name = given if type(given) is int else as_text(given).strip() or self._file.numbered(count)
        return Document(name, {key: value for key, value in values.items() if key not in (self._text, self._id)})

    def text_of(self, row: Row) -> str:
        """Returns a row's text. A number, such as a review that only says 10, is text too."""
        if isinstance(value := row.values.get(self._text), list | dict):
            raise CorpusError(f"{self._file.name}, line {row.number}: {self._text!r} holds no string")
        return as_text(value)

    def _find(self, name: str) -> str | None:
        return name if name in self._names else next((own for own in self._names if own.lower() == name.lower()), None)

    def _named(self, asked: str) -> str:
        if found := self._find(asked):
            return found
        if asked.isdecimal() and 0 < int(asked) <= len(self._names):
            return self._names[int(asked) - 1]
        raise CorpusError(f"{self._file.name} has no column {asked!r}; its columns are {self._listed()}")

    def _only_prose(self) -> str:
        others = [name for name in self._names if name != self._id]
        columns = {name: [row.values.get(name) for row in self._table.sample] for name in others}
        prose, worded = ([name for name in others if fits(columns[name])] for fits in (is_prose, _has_letters))
        found = others if len(others) == 1 or not self._table.sample else prose or worded
        if len(found) != 1 and (self._table.sample or not found):
            advice = "name it with --text-column, or give --from text for prose or --from vertical for a token a line"
            raise CorpusError(
                f"{self._file.name}: which of the columns {self._listed()} has the text? {advice.capitalize()}"
            )
        return found[0]

    def _listed(self) -> str:
        return ", ".join(repr(name[:40]) for name in self._names[:_SHOWN_NAMES])


def _has_letters(cells: list[Any]) -> bool:
    return any(isinstance(cell, str) and any(map(str.isalpha, cell)) for cell in cells)
