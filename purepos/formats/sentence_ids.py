"""The comment "# sent_id", which UD wants once on each sentence and never twice the same in a file."""

import re
from collections.abc import Sequence

_id_comment = re.compile(r"#\s*sent_id\s*=(.*)").match
_is_text_comment = re.compile(r"#\s*text\s*=").match


def sentence_id(comments: Sequence[str]) -> str | None:
    """The name that these comments give."""
    found = next(filter(None, map(_id_comment, comments)), None)
    return found[1].strip() if found else None


def renamed(comments: Sequence[str], name: str) -> list[str]:
    """The comments with this name in place of their own."""
    if sentence_id(comments) == name:
        return list(comments)
    return _with_name([line for line in comments if not _id_comment(line)], name)


def _with_name(comments: Sequence[str], name: str) -> list[str]:
    """The name goes before "# text"."""
    at = 0
    while at < len(comments) and not _is_text_comment(comments[at]):
        at += 1
    return [*comments[:at], f"# sent_id = {name}", *comments[at:]]


class SentenceIds:
    """Names the sentences of one file. One with no name gets its number, and a name that is taken gets a suffix."""

    def __init__(self) -> None:
        self._is_numbered = bytearray(1)  # by position, so that a long stream of text costs a byte a sentence
        self._taken: set[str] = set()

    def named(self, comments: Sequence[str]) -> list[str]:
        """The comments of the next sentence, with its name."""
        number = str(len(self._is_numbered))
        name = (own := sentence_id(comments)) or number
        while self._is_taken(name):
            name = f"{name}-{number}"
        self._is_numbered.append(name == number)
        if name != number:
            self._taken.add(name)
        if own is None:
            return _with_name(comments, name)
        return list(comments) if name == own else renamed(comments, name)

    def _is_taken(self, name: str) -> bool:
        is_number = name.isascii() and name.isdecimal() and len(name) < 19 and name[0] != "0"
        return name in self._taken or (is_number and self._is_numbered[int(name) : int(name) + 1] == b"\1")
