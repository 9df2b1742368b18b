"""Defines `Record`, a sentence of a corpus file."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import overload

from purepos.tokens import Token, overlaid

CONLLU_COLUMNS: tuple[str, ...] = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")


@dataclass
class Record(Sequence[Token]):
    """A record has a sentence's tokens and whatever else its file said, so that writing it back loses nothing."""

    tokens: list[Token]
    comments: list[str] = field(default_factory=list)
    # The lines of a CoNLL-U sentence as cells under `columns`, multiword tokens and empty nodes included.
    rows: list[list[str]] = field(default_factory=list)
    columns: tuple[str, ...] = CONLLU_COLUMNS
    # A vertical file's lines such as <doc>, by the number of tokens before them. None if the file has shown none.
    markup: dict[int, list[str]] | None = field(default=None, compare=False, repr=False)

    @property
    def words(self) -> list[str]:
        """The words are the forms of the tokens."""
        return [token.form for token in self.tokens]

    def annotated(self, tokens: Sequence[Token]) -> "Record":
        """Returns this sentence with new annotation. A column that the new tokens leave at None stays as it was."""
        pairs = zip(self.tokens, tokens, strict=True)
        new = [overlaid(old, token) if None in token else token for old, token in pairs]
        return Record(new, self.comments, self.rows, self.columns, self.markup)

    def annotations(self) -> list[dict[str, str]]:
        """Returns each token's filled columns, together with the keys and values of its MISC."""
        found = []
        for row in self.rows:
            cells = {column: cell for column, cell in zip(self.columns, row, strict=True) if cell != "_"}
            if cells.get("ID", "1").isdecimal():
                found.append(dict(note.partition("=")[::2] for note in cells.get("MISC", "").split("|")) | cells)
        return found or [{} for _ in self.tokens]

    def __len__(self) -> int:
        return len(self.tokens)

    def __iter__(self) -> Iterator[Token]:
        return iter(self.tokens)

    @overload
    def __getitem__(self, at: int) -> Token: ...
    @overload
    def __getitem__(self, at: slice) -> list[Token]: ...
    def __getitem__(self, at: int | slice) -> Token | list[Token]:
        return self.tokens[at]
