"""A lexicon of surface allomorphs, and its file.

A morph offers its neighbours properties, and requires some of them. Towards the right it offers classes (what may
follow) and shapes (how it ends, and what it has lost there); towards the left, fronts (the same of its start).
"""

import json
import zlib
from dataclasses import dataclass
from typing import Any, NamedTuple

from purepos.formats.header import Header
from purepos.formats.inflating import inflate
from spacy_hunmorph.analyzer.errors import DictionaryError

HEADER = Header(b"hunmorph allomorphs\n", 1, "a lexicon of allomorphs")

PREFIX, STEM, SUFFIX = range(3)
END = 0  # the class that the end of a word requires
WHOLE = 0  # the shape or front that either edge of a word requires
NO_LINK = 0


class Allomorph(NamedTuple):
    """One surface form of a prefix, a stem or a suffix, with what it needs of its neighbours and offers them."""

    kind: int
    text: str
    tag: str
    needed_class: int = END
    needed_shape: int = WHOLE  # a prefix needs a front instead
    classes: int = 0  # these three are numbers of sets
    shapes: int = 0
    fronts: int = 0
    # A prefix's feature that the morphs after it hand on, until an empty suffix with the same takes it up.
    link: int = NO_LINK
    lemma: str = ""
    shows_lemma: bool = False  # before its tag
    kept: str | None = None  # what a stemmer leaves of the affix, or makes of the entry, that starts here
    heads: tuple[int, ...] = ()  # the classes of modifiers that may stand before its word


@dataclass
class AllomorphLexicon:
    """The contents of a .humor file: the morphs, and the sets of properties that they name by number."""

    morphs: list[Allomorph]
    sets: list[frozenset[int]]

    def counts(self) -> tuple[int, int, int]:
        """The numbers of stems, of affixes and of properties."""
        stems = sum(morph.kind == STEM for morph in self.morphs)
        return stems, len(self.morphs) - stems, len(frozenset[int]().union(*self.sets))

    def to_bytes(self) -> bytes:
        content = {"columns": list(zip(*self.morphs, strict=True)), "sets": list(map(sorted, self.sets))}
        return HEADER.to_bytes() + zlib.compress(json.dumps(content, separators=(",", ":")).encode())

    @classmethod
    def from_bytes(cls, data: bytes, name: str) -> "AllomorphLexicon":
        _, packed = HEADER.read(data, name, DictionaryError)
        try:
            return cls._checked(json.loads(inflate(packed)))
        except (ValueError, TypeError, KeyError, RecursionError) as error:
            raise DictionaryError(f"{name} is damaged: {error}") from None

    @classmethod
    def _checked(cls, content: Any) -> "AllomorphLexicon":
        *columns, heads = content["columns"]
        sets = [frozenset(map(int, members)) for members in content["sets"]]
        types = [(int,), (str,), (str,), *[(int,)] * 6, (str,), (bool,), (str, type(None))]
        if any(set(map(type, column)).difference(allowed) for column, allowed in zip(columns, types, strict=True)):
            raise ValueError("a morph is malformed")
        by_name = dict(zip(Allomorph._fields, columns, strict=False))
        for name, limit in {"kind": SUFFIX + 1, "classes": len(sets), "shapes": len(sets), "fronts": len(sets)}.items():
            if not 0 <= min(by_name[name]) <= max(by_name[name]) < limit:
                raise ValueError("a number is out of range")
        return cls(list(map(Allomorph._make, zip(*columns, (tuple(map(int, h)) for h in heads), strict=True))), sets)
