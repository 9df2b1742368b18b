"""Errors and warnings, each with its place in a file."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import NamedTuple


class Source(NamedTuple):
    """A file's name and its whole text."""

    name: str
    text: str


class Place(NamedTuple):
    """A position in a file. `str()` gives its line and column."""

    source: Source
    offset: int

    def __str__(self) -> str:
        name, text = self.source
        line, column = text.count("\n", 0, self.offset) + 1, self.offset - text.rfind("\n", 0, self.offset)
        return f"{name}, line {line}, column {column}"


class DescriptionError(ValueError):
    """A description cannot be compiled. The message names the place and the likely fix."""


def error(place: Place, problem: str) -> DescriptionError:
    """An error whose message starts with its place."""
    return DescriptionError(f"{place}: {problem}")


def did_you_mean(name: str, known: Iterable[str], advice: str) -> str:
    """A question that offers the nearest known name or, if none is near, the given advice."""
    near = get_close_matches(name[:100], sorted(known), 1, 0.75)
    return f"did you mean {near[0]}?" if near else advice


class Warnings(dict[object, str]):
    """Warnings by their subjects, so that each name is complained of once."""

    def add(self, subject: object, place: Place, problem: str) -> None:
        if subject not in self:
            self[subject] = f"{place}: {problem}"
