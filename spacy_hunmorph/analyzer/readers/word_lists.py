"""Reads Hunspell's personal word lists."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple


class Addition(NamedTuple):
    """A word to accept or to forbid from now on."""

    word: str
    like: str | None = None  # the entry that it inflects like
    is_forbidden: bool = False


def parse_word_list(lines: Iterable[str]) -> Iterator[tuple[int, Addition]]:
    """Additions by line number. "foo" is a word, "Foo/Simpson" inflects like Simpson, and "*bar" is forbidden."""
    for number, line in enumerate(lines, 1):
        word, _, model = line.strip().lstrip("\ufeff").replace("\\/", "\0").partition("/")
        if word := word.replace("\0", "/").strip():
            is_forbidden = word.startswith("*") and len(word) > 1
            yield number, Addition(word[is_forbidden:], model.replace("\0", "/").strip() or None, is_forbidden)
