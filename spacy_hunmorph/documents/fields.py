"""Which field of a table's row, or of a JSON object, is the text and which the id. The others are metadata."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from purepos.errors import CorpusError
from spacy_hunmorph.documents.document import Document, File, Passage, as_text, passages_of_text

SAMPLE_ROWS = 50
_LEAST_PROSE = 2.5  # words in a cell, on average
_SHOWN_NAMES = 30


class Fields:
    """Those of one file."""

    def __init__(self, file: File, names: Sequence[str], sample: Sequence[Mapping[str, Any]]) -> None:
        self._file, self._names = file, names
        asked_text, asked_id = file.layout.text_column, file.layout.id_column
        self.id = self._named(asked_id) if asked_id else self._find("id")
        self.text = self._named(asked_text) if asked_text else self._find("text") or self._only_prose(sample)

    def document(self, row: Mapping[str, Any], number: int) -> Document:
        """`number` stands in for a missing id."""
        own = row.get(self.id or "")
        name = own if type(own) is int else as_text(own).strip() or self._file.numbered(number)
        return Document(name, {key: value for key, value in row.items() if key not in (self.text, self.id)})

    def passages(self, row: Mapping[str, Any], number: int) -> Iterator[Passage]:
        """An empty cell gives an empty document."""
        return passages_of_text(self.document(row, number), as_text(row.get(self.text)))

    def _find(self, name: str) -> str | None:
        return name if name in self._names else next((own for own in self._names if own.lower() == name.lower()), None)

    def _named(self, asked: str) -> str:
        if found := self._find(asked):
            return found
        if asked.isdecimal() and 0 < int(asked) <= len(self._names):
            return self._names[int(asked) - 1]
        raise CorpusError(f"{self._file.name} has no column {asked!r}; its columns are {self._listed()}")

    def _only_prose(self, sample: Sequence[Mapping[str, Any]]) -> str:
        others = [name for name in self._names if name != self.id]
        found = others if len(others) == 1 else [name for name in others if is_prose([row.get(name) for row in sample])]
        if len(found) != 1:
            advice = "name it with --text-column, or read all as prose with --from text"
            raise CorpusError(
                f"{self._file.name}: which of the columns {self._listed()} has the text? {advice.capitalize()}"
            )
        return found[0]

    def _listed(self) -> str:
        return ", ".join(repr(name[:40]) for name in self._names[:_SHOWN_NAMES])


def is_prose(cells: Sequence[object]) -> bool:
    """Whether those that are filled hold running text."""
    sizes = [len(cell.split()) for cell in cells if isinstance(cell, str) and cell.strip()]
    return sum(sizes) >= _LEAST_PROSE * len(sizes) > 0
