"""Describes a token that is several words."""

from collections.abc import Sequence
from typing import NamedTuple

from purepos.support.letters import fold


class Split(NamedTuple):
    """Holds the words of one token."""

    words: tuple[str, ...]
    # Whether CoNLL-U has a range line for them. Without one they are tokens, and must be the very pieces of the text.
    is_multiword: bool


def lowered(word: str) -> str:
    """Returns the word in lower case and with one kind of apostrophe, letter for letter."""
    return fold(word).replace("’", "'")


def in_case_of(token: str, words: Sequence[str]) -> list[str]:
    """Words that do not spell their token still take its capitals, as "Au" gives "À" and "le"."""
    if token.isupper() and len(token) > 1:
        return [word.upper() for word in words]
    return [words[0][:1].upper() + words[0][1:] if token[0].isupper() else words[0], *words[1:]]
