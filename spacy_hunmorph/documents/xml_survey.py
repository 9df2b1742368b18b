"""A first pass over an XML file, which refuses a broken one and notes what a streaming reader must know ahead.

It resolves no outside entity and fetches nothing.
"""

import re
from html.entities import html5
from typing import NoReturn
from xml.parsers import expat

from purepos.errors import CorpusError

LONGEST_ENTITY, MAX_DEPTH = 1000, 200
HAS_TEXT, HAS_ELEMENTS = 1, 2
WORDS = "w", "pc"
_MOST_ADDED = 1_000_000  # characters by which entities may make a text longer than its file

_holds_markup = re.compile(r"<|&(?!#|(?:amp|lt|gt|quot|apos);)").search


def new_parser() -> expat.XMLParserType:
    """Returns a parser of UTF-8, whatever the file's declaration says."""
    parser = expat.ParserCreate("utf-8")
    parser.UseForeignDTD(True)  # so that "&aacute;" is reported as skipped, where its DTD is elsewhere
    return parser


class Survey:
    """What the whole of a file shows."""

    def __init__(self, data: bytearray, name: str) -> None:
        self.contents = bytearray()  # HAS_TEXT and HAS_ELEMENTS, for each element in the order of the start tags
        self.names: set[str] = set()  # of the elements, without their prefixes
        self.is_tei = False
        self._name, self._allowance, self._open = name, len(data) + _MOST_ADDED, list[int]()
        self._parser = parser = new_parser()
        parser.StartElementHandler, parser.EndElementHandler = self._start, lambda _: self._open.pop()
        parser.CharacterDataHandler, parser.SkippedEntityHandler = self._text, self._skipped
        parser.EntityDeclHandler, parser.ExternalEntityRefHandler = self._declared, self._outside
        try:
            parser.Parse(data, True)
        except expat.ExpatError as error:
            self._refuse(f"broken XML ({expat.errors.messages[error.code]}); see --from for other formats")
        self.is_tei |= not self.names.isdisjoint(("TEI", "TEI.2", "teiCorpus", "teiHeader"))

    def _refuse(self, reason: str) -> NoReturn:
        raise CorpusError(f"{self._name}, line {self._parser.CurrentLineNumber}: {reason}") from None

    def _declared(self, name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        if value and not is_parameter and (len(value) > LONGEST_ENTITY or _holds_markup(value)):
            self._refuse(f"the entity {name[:40]!r} holds markup or other entities, or is too long, which is refused")

    def _outside(self, context: str | None, base: str | None, address: str | None, public: str | None) -> int:
        self._refuse(f"an entity stands for {(address or '')[:80]!r}, and no outside file is read")

    def _skipped(self, name: str, is_parameter: bool) -> None:
        if not is_parameter:
            self._text(html5.get(f"{name};") or self._refuse(f"the entity &{name[:40]}; is not defined in this file"))

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        if len(self._open) >= MAX_DEPTH:
            self._refuse(f"elements are nested more than {MAX_DEPTH} deep")
        self._spend(sum(map(len, attributes.values())))
        self.names.add(name := name.rpartition(":")[2])
        if self._open:  # a marked word, or a piece of a marked sentence, is running text as a bare word is
            is_text = name in WORDS or (name == "s" and "part" in attributes)
            self.contents[self._open[-1]] |= HAS_ELEMENTS | HAS_TEXT * is_text
        else:
            self.is_tei = "http://www.tei-c.org/ns/1.0" in attributes.values()
        self._open.append(len(self.contents))
        self.contents.append(0)

    def _text(self, text: str) -> None:
        self._spend(len(text))
        if not text.isspace():
            self.contents[self._open[-1]] |= HAS_TEXT

    def _spend(self, size: int) -> None:
        self._allowance -= size
        if self._allowance < 0:
            self._refuse("its entities make it far longer than it is, which is refused")
