"""Cuts a line into words: runs of letters and of the dictionary's WORDCHARS."""

import re
import unicodedata
from collections.abc import Iterator

JOINER = "\x01"  # what a filter puts in place of markup that does not end a word
APOSTROPHES = "'’"

# A line is first translated to these classes, letter for letter.
_LETTER, _APOSTROPHE, _IN_ADDRESS, _OTHER = "a'_ "
_ADDRESS_MARKS = "-_\\.:/~%*$[]?!@0123456789"
_IN_WORDS = "\xad\u200c\u200d"  # a soft hyphen and the zero-width joiners
_is_address = re.compile(r"^/|@|:[\\]|://").search


class _Classes(dict[int, str]):
    def __init__(self, word_characters: str) -> None:
        self._word_characters = word_characters + _IN_WORDS

    def __missing__(self, code: int) -> str:
        letter = chr(code)
        if letter in self._word_characters or unicodedata.category(letter)[0] in "LM":
            kind = _LETTER
        elif letter in APOSTROPHES:
            kind = _APOSTROPHE
        else:
            kind = letter if letter in (JOINER, "/") else _IN_ADDRESS if letter in _ADDRESS_MARKS else _OTHER
        self[code] = kind
        return kind


class Cutter:
    """An apostrophe between letters belongs to the word with `joins_apostrophes`, or if WORDCHARS has either kind."""

    def __init__(self, word_characters: str, skips_addresses: bool = True, joins_apostrophes: bool = False) -> None:
        self._classes, self._skips_addresses = _Classes(word_characters), skips_addresses
        self.has_apostrophes = any(mark in word_characters for mark in APOSTROPHES)
        inside = f"[{JOINER}']" if joins_apostrophes or self.has_apostrophes else JOINER
        self._words = re.compile(f"a+(?:{inside}{JOINER}*a+)*").finditer
        self._runs = re.compile("[a/][a/_]*").finditer

    def words(self, line: str, filtered: str | None = None) -> Iterator[tuple[int, str]]:
        """Each word with its offset. `filtered` is the line as a filter has left it."""
        text = line if filtered is None else filtered
        classes = text.translate(self._classes)
        if self._skips_addresses and any(mark in line for mark in "/@\\"):
            kept = list(classes)
            for run in self._runs(line.translate(self._classes)):
                if _is_address(line[run.start() : run.end()]):
                    kept[run.start() : run.end()] = classes[run.start() : run.end()].replace(_LETTER, _OTHER)
            classes = "".join(kept)
        for found in self._words(classes):
            # A colon is a word character for the sake of endings, as in the Finnish "EU:n".
            if word := text[found.start() : found.end()].replace(JOINER, "").removesuffix(":"):
                yield found.start(), word
