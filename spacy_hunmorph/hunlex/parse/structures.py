"""Feature structures such as <VERB<PLUR>>, as sets of paths, and the signature that lists the legal ones."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from spacy_hunmorph.hunlex.errors import Place, Source, error

FeaturePath = tuple[str, ...]


class Structure(NamedTuple):
    """A feature structure: <VERB<PLUR>> has the paths (VERB,) and (VERB, PLUR)."""

    paths: frozenset[FeaturePath] = frozenset()
    replaces: bool = False  # what the chain had so far

    def then(self, later: "Structure") -> "Structure":
        return later if later.replaces else Structure(self.paths | later.paths, self.replaces)

    def __str__(self) -> str:
        return "!" * self.replaces + _text(self.paths, ())


def _text(paths: frozenset[FeaturePath], under: FeaturePath) -> str:
    return "".join(f"<{path[-1]}{_text(paths, path)}>" for path in sorted(paths) if path[:-1] == under)


def read_signature(source: Source) -> frozenset[FeaturePath]:
    """The legal paths that a signature file lists."""
    text = re.sub("#.*", lambda comment: " " * len(comment[0]), source.text)
    if not (heading := re.match(r"\s*[^\s:]+\s*:", text)):
        raise error(Place(source, 0), "a signature is written name : <A<B>><C>")
    return frozenset(_paths(text[heading.end() :], Place(source, heading.end())))


def read_structure(text: str, replaces: bool, signature: frozenset[FeaturePath], place: Place) -> Structure:
    """The structure that an FS: block gives, checked against the signature."""
    paths = frozenset(_paths(text if text.startswith("<") else f"<{text}>", place))
    for path in sorted(paths - signature):
        raise error(place, f"the signature has no path {'<'.join(path)}; add it there, or mend this structure")
    return Structure(paths, replaces)


def _paths(text: str, place: Place) -> Iterator[FeaturePath]:
    path: FeaturePath = ()
    for piece in re.findall(r"<\s*[^<>\s]*|\S", text):
        if piece[0] == "<" and piece[1:] and len(path) < 50:
            yield (path := (*path, piece[1:].strip()))
        elif piece == ">" and path:
            path = path[:-1]
        else:
            raise error(place, f"unexpected {piece[0]!r} in a feature structure; write it like <VERB<PLUR>>")
    if path:
        raise error(place, f"<{path[-1]} is never closed; add a >")
