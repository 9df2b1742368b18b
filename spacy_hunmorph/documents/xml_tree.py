"""Parses XML into a tree in which all knows its bytes. It resolves no outside entity and fetches nothing."""

import re
from dataclasses import dataclass, field
from html.entities import html5
from typing import NamedTuple, NoReturn
from xml.parsers import expat

from purepos.errors import CorpusError

LONGEST_ENTITY, MAX_DEPTH = 1000, 200
_MOST_ADDED = 1_000_000  # characters by which entities may make a text longer than its file

_tag = re.compile(rb"""<(?:[^>"']|"[^"]*"|'[^']*')*>""").match
_holds_markup = re.compile(r"<|&(?!#|(?:amp|lt|gt|quot|apos);)").search


class Run(NamedTuple):
    """A piece of text, with its place in the file's UTF-8."""

    text: str
    start: int
    end: int
    is_literal: bool  # or it is an entity or a line's end, and cannot be cut
    in_cdata: bool = False


@dataclass(slots=True)
class Element:
    """Its places are those of its first byte, of its content's ends, and of the byte after its last."""

    name: str  # without its prefix
    prefix: str  # with the colon
    attributes: dict[str, str]
    start: int
    content_start: int
    content_end: int = 0
    end: int = 0
    children: list["Element | Run"] = field(default_factory=list)

    @property
    def text(self) -> str:
        """All that it holds."""
        return "".join(child.text for child in self.children)

    def find(self, name: str) -> "Element | None":
        """The first such element inside it."""
        inner = (child for child in self.children if isinstance(child, Element))
        return next(filter(None, (child if child.name == name else child.find(name) for child in inner)), None)


def parse(data: bytes, name: str) -> Element:
    """The root of a file in UTF-8, whatever its declaration says."""
    builder = _Builder(data, name)
    try:
        builder.parser.Parse(data, True)
    except expat.ExpatError as error:
        reason = expat.errors.messages[error.code]
        raise CorpusError(f"{name}, line {error.lineno}: broken XML ({reason}); see --from for other formats") from None
    return next(child for child in builder.open[0].children if isinstance(child, Element))


class _Builder:
    def __init__(self, data: bytes, name: str) -> None:
        self._data, self._name, self._in_cdata, self._allowance = data, name, False, len(data) + _MOST_ADDED
        self.open = [Element("", "", {}, 0, 0)]
        self.parser = parser = expat.ParserCreate("utf-8")
        parser.UseForeignDTD(True)  # so that "&aacute;" is reported as skipped, where its DTD is elsewhere
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler, parser.SkippedEntityHandler = self._text, self._skipped
        parser.EntityDeclHandler, parser.ExternalEntityRefHandler = self._declared, self._outside
        parser.StartCdataSectionHandler = parser.EndCdataSectionHandler = self._switch_cdata

    def _refuse(self, reason: str) -> NoReturn:
        raise CorpusError(f"{self._name}, line {self.parser.CurrentLineNumber}: {reason}")

    def _declared(self, name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        if value and not is_parameter and (len(value) > LONGEST_ENTITY or _holds_markup(value)):
            self._refuse(f"the entity {name[:40]!r} holds markup or other entities, or is too long, which is refused")

    def _outside(self, context: str | None, base: str | None, address: str | None, public: str | None) -> int:
        self._refuse(f"an entity stands for {(address or '')[:80]!r}, and no outside file is read")

    def _skipped(self, name: str, is_parameter: bool) -> None:
        if not is_parameter:
            self._text(html5.get(f"{name};") or self._refuse(f"the entity &{name[:40]}; is not defined in this file"))

    def _switch_cdata(self) -> None:
        self._in_cdata = not self._in_cdata

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        if len(self.open) > MAX_DEPTH:
            self._refuse(f"elements are nested more than {MAX_DEPTH} deep")
        self._spend(sum(map(len, attributes.values())))
        start, (prefix, colon, local) = self.parser.CurrentByteIndex, name.rpartition(":")
        element = Element(local, prefix + colon, attributes, start, self._end_of_tag(start))
        self.open[-1].children.append(element)
        self.open.append(element)

    def _end(self, name: str) -> None:
        element = self.open.pop()
        if self._data.endswith(b"/>", 0, element.content_start):
            element.content_end = element.end = element.content_start
        else:
            element.content_end = self.parser.CurrentByteIndex
            element.end = self._end_of_tag(element.content_end)

    def _end_of_tag(self, start: int) -> int:
        return (_tag(self._data, start) or self._refuse("an entity holds markup, which is refused")).end()

    def _text(self, text: str) -> None:
        self._spend(len(text))
        data, start, children = self._data, self.parser.CurrentByteIndex, self.open[-1].children
        if data.startswith(b"&", start) and not self._in_cdata:
            if children and isinstance(last := children[-1], Run) and last.start == start:  # one entity's next piece
                text = children.pop().text + text
            children.append(Run(text, start, data.index(b";", start) + 1, False))
        elif text == "\n":
            children.append(Run(text, start, start + 1 + data.startswith(b"\r\n", start), False, self._in_cdata))
        else:
            children.append(Run(text, start, start + len(text.encode()), True, self._in_cdata))

    def _spend(self, size: int) -> None:
        self._allowance -= size
        if self._allowance < 0:
            self._refuse("its entities make it far longer than it is, which is refused")
