"""A sentence of a corpus file."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import overload

from purepos.tokens import Token

CONLLU_COLUMNS = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")


@dataclass
class Record(Sequence[Token]):
    """The sentence's tokens, with whatever else its file said, so that writing it back loses nothing."""

    tokens: list[Token]
    comments: list[str] = field(default_factory=list)
    # The lines of a CoNLL-U sentence as cells under `columns`, multiword tokens and empty nodes included.
    rows: list[list[str]] = field(default_factory=list)
    columns: tuple[str, ...] = CONLLU_COLUMNS

    @property
    def words(self) -> list[str]:
        return [token.form for token in self.tokens]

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
