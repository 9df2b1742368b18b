"""The contents of a dic file."""

from collections.abc import MutableSequence
from dataclasses import dataclass, field
from typing import NamedTuple


@dataclass
class DicLexicon:
    """Entries as parallel columns; an entry is its row number. Homonyms are separate rows."""

    words: list[str] = field(default_factory=list)
    flag_sets: MutableSequence[int] = field(default_factory=list)
    descriptions: list[bytes] = field(default_factory=list)  # few are ever needed, so they stay undecoded


class DicEntry(NamedTuple):
    """One row of a `DicLexicon`."""

    word: str
    flag_set: int
    description: bytes
