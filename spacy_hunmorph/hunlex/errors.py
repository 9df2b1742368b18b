"""Errors and warnings, each with its place in a file."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import NamedTuple


class Source(NamedTuple):
    name: str
    text: str


class Place(NamedTuple):
    source: Source
    offset: int

    def __str__(self) -> str:
        name, text = self.source
        line, column = text.count("\n", 0, self.offset) + 1, self.offset - text.rfind("\n", 0, self.offset)
        return f"{name}, line {line}, column {column}"


class DescriptionError(ValueError):
    """A description cannot be compiled. The message names the place and the likely mend."""


def error(place: Place, problem: str) -> DescriptionError:
    return DescriptionError(f"{place}: {problem}")


def or_else(name: str, known: Iterable[str], mend: str) -> str:
    near = get_close_matches(name[:100], sorted(known), 1, 0.75)
    return f"did you mean {near[0]}?" if near else mend


class Warnings(dict[object, str]):
    """By their subjects, so that a name is complained of once."""

    def add(self, subject: object, place: Place, problem: str) -> None:
        if subject not in self:
            self[subject] = f"{place}: {problem}"
