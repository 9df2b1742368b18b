"""Dictionary look-up by any form of a word (MoBiDic), over dictd files."""

import os
import string
from collections.abc import Iterator
from functools import reduce
from typing import NamedTuple

from purepos.formats.text import read_lines, read_start
from purepos.tokens import normalise
from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.humor.resources import find

MAX_BYTES = 2**30

_DIGITS = string.ascii_uppercase + string.ascii_lowercase + string.digits + "+/"
_PLACES = ("/usr/share/dictd/{}.index", "/usr/share/dictd/freedict-{}.index")


class Article(NamedTuple):
    """The text that a dictionary has under one headword."""

    headword: str
    text: str


class BilingualDictionary:
    """Looks a word up under its stems, so that "lovakat" finds the article on "ló"."""

    def __init__(self, analyzer: Analyzer, name: str | os.PathLike[str]) -> None:
        """A name such as "hun-eng", or the path of an .index file with its .dict or .dict.dz beside it."""
        self._analyzer = analyzer
        self._path = find(name, ".index", _PLACES, "a dictd package, such as Debian's dict-freedict-hun-eng")
        self._places: dict[str, list[tuple[int, list[str]]]] = {}
        for number, line in enumerate(read_lines(self._path), 1):
            headword, *cells = line.rstrip().split("\t")
            if line.strip() and len(cells) < 2:
                raise ValueError(f"{self._path}, line {number}: expected a headword, an offset and a length")
            if cells:
                self._places.setdefault(_key(headword), []).append((number, cells[:2]))
        plain = self._path.with_suffix(".dict")
        self._data = read_start(plain if plain.exists() else self._path.with_suffix(".dict.dz"), MAX_BYTES + 1)
        if len(self._data) > MAX_BYTES:
            raise ValueError(f"{plain.name} is larger than {MAX_BYTES:,} bytes when unpacked")

    def look_up(self, word: str) -> list[Article]:
        """Under the word and its stems; failing that its roots, and failing that the members of a compound."""
        analyses = self._analyzer.analyze(word := normalise(word))
        members = (stem for a in analyses for member in a.members for stem in self._analyzer.stem(member.entry))
        for headwords in ([word, *(a.stem for a in analyses)], (a.root for a in analyses), members):
            distinct = {_key(headword): headword for headword in headwords}
            if found := [Article(headword, text) for key, headword in distinct.items() for text in self._texts(key)]:
                return found
        return []

    def _texts(self, key: str) -> Iterator[str]:
        for number, cells in self._places.get(key, ()) if key else ():
            start, size = (reduce(lambda total, digit: 64 * total + _DIGITS.find(digit), cell, 0) for cell in cells)
            if not set("".join(cells)) <= set(_DIGITS) or start + size > len(self._data):
                raise ValueError(f"{self._path}, line {number}: this does not point into the dictionary's text")
            yield self._data[start : start + size].decode(errors="replace").strip()


def _key(headword: str) -> str:
    """dictd's index keeps only letters, digits and spaces."""
    return " ".join("".join(letter for letter in headword.lower() if letter.isalnum() or letter == " ").split())
