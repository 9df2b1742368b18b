"""The equivalences of spelling, which are data: docs/humor.md has the format."""

import math
import os
from collections.abc import Iterable
from pathlib import Path
from typing import TypeAlias

from purepos.formats.code_pages import encoding_for
from purepos.formats.text import read_lines
from purepos.support.vowels import bare, is_vowel

MAX_EQUIVALENCES = 1000

# True for the language's own equivalences, or a file with others.
Tolerance: TypeAlias = bool | str | os.PathLike[str]

_GENERAL = ("accents", "doubling", "slips")


def equivalences_text(tolerant: Tolerance, language: str | None) -> str:
    """The checked text of the given file or, for True, of the language's own."""
    if isinstance(tolerant, bool):
        own = Path(__file__).with_name(f"{language}.txt")
        tolerant = own if own.is_file() else own.with_name("default.txt")
    text = "\n".join(read_lines(tolerant, encoding_for(language)))
    Equivalences(text, os.fspath(tolerant))
    return text


class Equivalences:
    """What may be written for what, with the cost of each."""

    def __init__(self, text: str, name: str = "the equivalences") -> None:
        self.general: dict[str, float] = {}
        self.pairs: list[tuple[str, str, float]] = []
        for number, line in enumerate(text.split("\n"), 1):
            if not (cells := line.partition("#")[0].lower().split()):
                continue
            try:
                *words, cost = *cells[:-1], float(cells[-1])
                if not 0 <= cost < math.inf or not (len(words) == 2 or (len(words) == 1 and words[0] in _GENERAL)):
                    raise ValueError
            except ValueError:
                shapes = f"WRITTEN STANDARD COST, or one of {', '.join(_GENERAL)} and a cost"
                raise ValueError(f"{name}, line {number}: expected {shapes}, found {line.strip()[:60]!r}") from None
            if len(words) == 1:
                self.general[words[0]] = cost
            else:
                self.pairs.append((words[0], words[1], cost))
        if len(self.pairs) > MAX_EQUIVALENCES:
            raise ValueError(f"{name} has more than {MAX_EQUIVALENCES:,} equivalences")

    def table(self, alphabet: Iterable[str], lacks_accents: bool) -> dict[str, list[tuple[str, str, float]]]:
        """By the first written letter. Where the writer has no accents at all, a missing one is no slip."""
        letters, pairs = sorted(alphabet), list(self.pairs)
        if "accents" in self.general:
            siblings = ((a, b) for b in letters for a in {bare(b), *letters} if a != b and bare(a) == bare(b))
            pairs += [(a, b, 0 if lacks_accents and a == bare(b) else self.general["accents"]) for a, b in siblings]
        for letter in letters if "doubling" in self.general else ():
            both = [(letter, 2 * letter), (2 * letter, letter)] * (not is_vowel(letter))
            pairs += [(*pair, self.general["doubling"]) for pair in both]
        table: dict[str, list[tuple[str, str, float]]] = {}
        for pair in sorted(pairs):
            table.setdefault(pair[0][0], []).append(pair)
        return table
