"""Parses XML into a tree in which each element and each piece of text knows its bytes.

The tree is built only as far as it is walked, and what has been walked is dropped, so its size is not the file's.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from html.entities import html5
from typing import NamedTuple

from spacy_hunmorph.documents.xml_survey import HAS_TEXT, Survey, new_parser

_BLOCK_BYTES = 1 << 16

_tag = re.compile(rb"""<[^>"']*(?:(?:"[^"]*"|'[^']*')[^>"']*)*>""").match


class Run(NamedTuple):
    """A piece of text, with its place in the file's UTF-8."""

    text: str
    start: int
    end: int
    is_literal: bool  # or it is an entity or a line's end, and cannot be cut
    in_cdata: bool = False

    def part(self, first: int, last: int) -> "Run":
        """Returns these characters of the run. Those of an entity keep the place of all of it."""
        if not self.is_literal or last - first == len(self.text):
            return Run(self.text[first:last], *self[1:])
        start, text = self.start + len(self.text[:first].encode()), self.text[first:last]
        return Run(text, start, start + len(text.encode()), True, self.in_cdata)


@dataclass(slots=True, eq=False)
class Element:
    """An element, with the places of its first byte, of its content, and of the byte after its last."""

    name: str  # without its prefix
    prefix: str  # with the colon
    attributes: dict[str, str]
    has_text: bool  # of its own, outside its children
    is_empty: bool  # but for whitespace
    start: int
    content_start: int
    end: int = 0  # until it has been parsed
    children: list["Element | Run"] = field(default_factory=list)  # that have been parsed and not walked

    @property
    def text(self) -> str:
        """All the text that a finished element holds."""
        return "".join(child.text for child in self.children)

    def find(self, name: str) -> "Element | None":
        """Returns the first such element inside a finished one."""
        inner = (child for child in self.children if isinstance(child, Element))
        return next(filter(None, (child if child.name == name else child.find(name) for child in inner)), None)


class Tree:
    """The tree of a file in UTF-8. A file that cannot be read to its end is refused at once."""

    def __init__(self, data: bytearray, name: str) -> None:
        self.survey = Survey(data, name)
        self._data, self._parsed, self._contents, self._in_cdata = data, 0, iter(self.survey.contents), False
        self._open = [Element("", "", {}, False, False, 0, 0)]
        self._parser = parser = new_parser()
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler, parser.SkippedEntityHandler = self._text, self._skipped
        parser.StartCdataSectionHandler = parser.EndCdataSectionHandler = self._switch_cdata
        self.root = next(child for child in self.children(self._open[0]) if isinstance(child, Element))

    def children(self, element: Element) -> Iterator[Element | Run]:
        """Yields an element's children, once only. Each must be walked, finished or skipped before the next."""
        while element.children or not element.end:
            if not element.children:
                self._parse_on()
            parsed, element.children = element.children, []
            yield from parsed

    def finished(self, element: Element) -> Element:
        """Returns the element with all that it holds."""
        while not element.end:
            self._parse_on()
        return element

    def skip(self, element: Element) -> None:
        """Parses to the element's end, and keeps nothing of it."""
        for child in () if element.end else self.children(element):
            if isinstance(child, Element):
                self.skip(child)

    def _parse_on(self) -> None:
        # Expat goes over an unfinished token again, so the blocks grow with one such as a picture in an attribute.
        start = self._parsed
        self._parsed += max(_BLOCK_BYTES, start - self._parser.CurrentByteIndex)
        self._parser.Parse(self._data[start : self._parsed], self._parsed >= len(self._data))

    def _skipped(self, name: str, is_parameter: bool) -> None:
        if not is_parameter:
            self._text(html5[f"{name};"])

    def _switch_cdata(self) -> None:
        self._in_cdata = not self._in_cdata

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        start, (prefix, colon, local) = self._parser.CurrentByteIndex, name.rpartition(":")
        content, end = next(self._contents), self._end_of_tag(start)
        element = Element(local, prefix + colon, attributes, bool(content & HAS_TEXT), not content, start, end)
        self._open[-1].children.append(element)
        self._open.append(element)

    def _end(self, name: str) -> None:
        element = self._open.pop()
        is_one_tag = self._data.endswith(b"/>", 0, element.content_start)
        element.end = element.content_start if is_one_tag else self._end_of_tag(self._parser.CurrentByteIndex)

    def _end_of_tag(self, start: int) -> int:
        found = _tag(self._data, start)
        assert found  # the survey has refused entities that hold markup
        return found.end()

    def _text(self, text: str) -> None:
        data, start, children = self._data, self._parser.CurrentByteIndex, self._open[-1].children
        if data.startswith(b"&", start) and not self._in_cdata:
            if children and isinstance(last := children[-1], Run) and last.start == start:  # one entity's next piece
                text = children.pop().text + text
            children.append(Run(text, start, data.index(b";", start) + 1, False))
        elif text == "\n":
            children.append(Run(text, start, start + 1 + data.startswith(b"\r\n", start), False, self._in_cdata))
        else:
            children.append(Run(text, start, start + len(text.encode()), True, self._in_cdata))
