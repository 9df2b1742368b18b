"""Gathers the text of one paragraph of XML, and keeps track of the bytes and the elements that each letter lies in.

Whitespace at the edges of tags and lines shrinks to one space, or to a line's end after a hyphen, where it may be
inside a word. Elements that touch, as in <w>Jó</w><w>volt</w>, get a space between them, unless they mark mere letters.
"""

import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from purepos.spellings.line_breaks import LINE_END_HYPHENS
from spacy_hunmorph.documents.xml_roles import LINE_BREAKS, SPACES, WITHIN_WORDS
from spacy_hunmorph.documents.xml_survey import WORDS
from spacy_hunmorph.documents.xml_tree import Element, Run

_XML_SPACES = " \t\r\n"


class XmlFile(NamedTuple):
    """What a writer needs to give the file back."""

    name: str
    data: bytearray  # in UTF-8
    encoding: str
    is_tei: bool
    has_words: bool  # that are marked with <w> already
    wants_labels: bool  # so that its passages have those words


class Leaf(NamedTuple):
    """A run with no whitespace at its edges, and its offsets in the paragraph's text."""

    first: int
    last: int
    run: Run


@dataclass(slots=True)
class Node:
    """An element, with the offsets of what it adds to the paragraph's text."""

    element: Element
    first: int = -1  # until it has some text
    last: int = -1
    children: list["Node | Leaf"] = field(default_factory=list)
    is_whole: bool = True  # or it goes on in another paragraph
    is_padded: bool = False  # with whitespace at an edge of its text

    def marked_words(self) -> Iterator["Node"]:
        """Yields the outermost <w> and <pc> elements that have some text."""
        if self.element.name not in WORDS:
            yield from (word for child in self.children if isinstance(child, Node) for word in child.marked_words())
        elif self.first < self.last:
            yield self


class Paragraph:
    """The anchor of a passage. Its root is the block that it lies in."""

    def __init__(self, file: XmlFile, block: Element, is_aside: bool) -> None:
        self.file, self.root, self.asides = file, Node(block, is_whole=False), list[Element]()
        self.is_aside = is_aside  # so that it lies inside a paragraph that was read before it
        self.is_sentence = block.name == "s"  # which the file has marked as one
        self.pieces, self.size, self._open = list[str](), 0, [self.root]
        self.word_depth = int(block.name in WORDS)
        self._forget_the_gap()

    def _forget_the_gap(self) -> None:
        """These are what has been met since the last letter."""
        self._space = ""
        self._is_joined = self._is_unbroken = self._has_closed = self._has_reopened = False

    def add(self, run: Run) -> None:
        """Adds a piece of text."""
        text, node = run.text.strip(_XML_SPACES), self._open[-1]
        if start := len(run.text) - len(run.text.lstrip(_XML_SPACES)):
            self._space = self._space or ("\n" if run.text == "\n" else " ")
            node.is_padded |= node.first < 0
        if not text:
            return
        separator = self._separator(self.pieces[-1][-1], text[0]) if self.pieces else ""
        first = self.size + len(separator)
        self.pieces += separator, text
        self.size = first + len(text)
        node.children.append(Leaf(first, self.size, run.part(start, start + len(text))))
        for ancestor in reversed(self._open):
            if ancestor.first >= 0:
                break
            ancestor.first = first
        self._forget_the_gap()
        self._space = " " * (start + len(text) < len(run.text))

    def _separator(self, before: str, after: str) -> str:
        if self._is_joined:
            return ""
        if self._space and before in LINE_END_HYPHENS and (self._space == "\n" or self._is_unbroken):
            return "\n"  # the tokenizer decides whether the hyphen stays
        is_apart = bool(self._space) or (self._has_reopened and _are_apart(before, after))
        return " " * (is_apart and not self._is_unbroken)

    def open(self, element: Element, is_sentence: bool = False) -> None:
        """Enters an inline element."""
        name, attributes = element.name, element.attributes
        self._open[-1].children.append(node := Node(element))
        self._open.append(node)
        self.is_sentence |= is_sentence
        if name in LINE_BREAKS or attributes.get("break") in ("yes", "no"):
            self._space = self._space or "\n"
            self._is_unbroken |= attributes.get("break") == "no"
        elif name in SPACES and not element.has_text:
            self._space = self._space or " "
        elif name not in WITHIN_WORDS and not self.word_depth:
            self._has_reopened |= self._has_closed or element.is_empty
            if name in WORDS:
                self._is_joined |= attributes.get("join") in ("left", "both")
                self._is_unbroken |= attributes.get("part") in ("M", "F")
        self.word_depth += name in WORDS

    def close(self) -> None:
        """Leaves the element that was entered last."""
        node = self._open.pop()
        name, has_text = node.element.name, node.first >= 0
        node.first, node.last = node.first if has_text else self.size, self.size
        node.is_padded = has_text and (node.is_padded or bool(self._space))
        self.word_depth -= name in WORDS
        if name not in WITHIN_WORDS and not self.word_depth:
            self._has_closed |= has_text
            self._is_joined |= name in WORDS and node.element.attributes.get("join") in ("right", "both")

    def ended(self) -> "Paragraph":
        """Ends this paragraph, and returns the next one, which starts inside the elements that are still open."""
        following = Paragraph(self.file, self.root.element, self.is_aside)
        for node in self._open:
            node.first, node.last, node.is_whole = node.first if node.first >= 0 else self.size, self.size, False
            if node is not self.root:
                following.open(node.element, self.is_sentence and node.element.name == "s")
                following._open[-1].is_whole = False
        return following


def _are_apart(before: str, after: str) -> bool:
    """A comma needs no space before it, nor an opening bracket one after it, and a hyphen joins."""
    if before in LINE_END_HYPHENS or after in LINE_END_HYPHENS:
        return False
    return unicodedata.category(before) != "Ps" and unicodedata.category(after) not in ("Po", "Pe", "Pf")
