"""Finds the documents and paragraphs of an XML file, such as one in TEI.

A block element ends a paragraph and an inline one does not. An element that is on neither list is inline where it has
text beside it, as a name in a sentence has. A note inside a paragraph becomes one of its own, after that.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from purepos.formats.record import Record
from purepos.formats.surface import record_of
from purepos.spellings.line_breaks import LINE_END_HYPHENS
from purepos.tokens import UNIVERSAL_TAGS, Token, normalise
from spacy_hunmorph.documents import html_pages
from spacy_hunmorph.documents.document import Document, File, Passage
from spacy_hunmorph.documents.markup import whole_text
from spacy_hunmorph.documents.xml_tree import Element, Run, parse

_DOCUMENTS = {"TEI", "TEI.2", "doc", "document"}
_BLOCKS = {*html_pages.BLOCKS, "ab", "cell", "head", "item", "l", "lg", "list", "row", "s", "sp", "speaker", "u"}
_INLINE = {
    *("a", "abbr", "add", "b", "c", "choice", "corr", "date", "em", "emph", "expan", "foreign", "g", "hi", "i", "name"),
    *("num", "orgName", "pc", "persName", "placeName", "ref", "reg", "rs", "span", "strong", "sub", "sup", "supplied"),
    *("term", "unclear", "w"),
}
_LEFT_ALONE = {"teiHeader", "header", "standOff", "facsimile", "script", "style", "del", "fw", "formula", "svg", "math"}
_PASSED_OVER_IN_CHOICE = {"sic", "orig", "abbr"}
_LINE_BREAKS = {"lb", "br"}
_first_document = re.compile(r"(\ufeff?)\s*<doc[\s>]").match
_XML_SPACES = " \t\r\n"


class XmlFile(NamedTuple):
    """What a writer needs to give the file back."""

    name: str
    data: bytes  # in UTF-8
    encoding: str
    has_words: bool  # that are marked already


class Tag(NamedTuple):
    """One inside a paragraph."""

    start: int
    end: int
    step: int  # 1 if it opens an element, -1 if it closes one, and 0 for an element that is passed over whole


@dataclass
class Paragraph:
    """The anchor of a passage."""

    file: XmlFile
    element: Element
    runs: list[Run] = field(default_factory=list)
    tags: list[Tag] = field(default_factory=list)
    words: list[tuple[Element, int]] = field(default_factory=list)  # each <w> and <pc>, and the runs up to its end
    notes: list[Element] = field(default_factory=list)
    is_unbroken: bool = False  # after <lb break="no"/>

    def add(self, run: Run) -> None:
        """Whitespace shrinks to one space. A line's end stays after a hyphen, where it may be inside a word."""
        text, start, last = run.text, run.start, self.runs[-1].text[-1] if self.runs else " "
        if last in _XML_SPACES or self.is_unbroken:
            text = text.lstrip(_XML_SPACES)
            start += (len(run.text) - len(text)) * run.is_literal
        if text:
            self.runs.append(
                run._replace(text=" " if text == "\n" and last not in LINE_END_HYPHENS else text, start=start)
            )
            self.is_unbroken = False

    def unbreak(self) -> None:
        """The word goes on. A hyphen before the break is left to the tokenizer, as one at a line's end."""
        while self.runs and not (text := self.runs[-1].text.rstrip(_XML_SPACES)):
            self.runs.pop()
        if self.runs:
            last = self.runs.pop()
            self.runs.append(last._replace(text=text, end=last.end - (len(last.text) - len(text)) * last.is_literal))
            self.runs += [Run("\n", last.end, last.end, False)] * (text[-1] in LINE_END_HYPHENS)
        self.is_unbroken = True


def read(file: File) -> Iterator[Passage]:
    """Each <TEI> or <doc> is a document. The text outside them, or in a file that has none, is one too."""
    text, encoding = whole_text(file)
    if (first := _first_document(text)) and text.count("</doc>") > 1:  # corpus tools keep them with no root
        text = f"{first[1]}<corpus>{text[len(first[1]) :]}</corpus>"
    root = parse(data := text.encode(errors="replace"), file.name)
    del text
    walk = _Walk(file, XmlFile(file.name, data, encoding, root.find("w") is not None))
    is_empty = True
    for passage in walk.document(root, Document(file.title, _meta(root))):
        is_empty = False
        yield passage
    if is_empty:
        yield Passage(Document(file.title, _meta(root)), "", anchor=Paragraph(walk.xml, root))


def _meta(element: Element) -> dict[str, str]:
    meta = {name: value for name, value in element.attributes.items() if not name.startswith(("xmlns", "xsi:"))}
    header = element.find("teiHeader") or (element.find("head") if element.name == "html" else None)
    for name in ("title", "author"):
        if found := header and header.find(name):
            meta.setdefault(name, " ".join(found.text.split()))
    return meta


class _Walk:
    def __init__(self, file: File, xml: XmlFile) -> None:
        self._file, self.xml, self._count = file, xml, 0

    def document(self, element: Element, document: Document) -> Iterator[Passage]:
        """The passages of an element that starts and ends a paragraph."""
        held = [Paragraph(self.xml, element)]
        yield from self._children(element, document, held)
        yield from self._flush(document, held)

    def _children(self, element: Element, document: Document, held: list[Paragraph]) -> Iterator[Passage]:
        """`held` has the paragraph that is being gathered."""
        is_mixed = element.name in _INLINE or any(isinstance(own, Run) and own.text.strip() for own in element.children)
        is_first_sentence = True
        for child in element.children:
            paragraph = held[0]
            if isinstance(child, Run):
                paragraph.add(child)
            elif _is_left_alone(child, element) or (child.name == "note" and is_mixed) or _is_milestone(child):
                paragraph.tags.append(Tag(child.start, child.end, 0))
                paragraph.notes += [child] * (child.name == "note")
                if child.attributes.get("break") == "no":
                    paragraph.unbreak()
                elif child.name in _LINE_BREAKS:
                    paragraph.add(Run("\n", child.start, child.start, False))
            elif child.name in _INLINE or (is_mixed and child.name not in _BLOCKS):
                paragraph.tags.append(Tag(child.start, child.content_start, 1))
                yield from self._children(child, document, held)
                held[0].tags.append(Tag(child.content_end, child.end, -1))
                held[0].words += [(child, len(held[0].runs))] * (child.name in ("w", "pc") and element.name != "w")
            else:
                yield from self._flush(document, held)
                for passage in self.document(child, self._named(child) if child.name in _DOCUMENTS else document):
                    passage.is_continued |= child.name == "s" and not is_first_sentence
                    yield passage
                is_first_sentence &= child.name != "s"

    def _named(self, element: Element) -> Document:
        meta, self._count = _meta(element), self._count + 1
        return Document(meta.pop("xml:id", "") or meta.pop("id", "") or f"{self._file.title}:{self._count}", meta)

    def _flush(self, document: Document, held: list[Paragraph]) -> Iterator[Passage]:
        paragraph, held[0] = held[0], Paragraph(self.xml, held[0].element)
        if text := "".join(run.text for run in paragraph.runs).rstrip(_XML_SPACES):
            records = [_record(paragraph)] if self._file.wants_labels and paragraph.words else None
            yield Passage(
                document, text + (" " if paragraph.element.name == "s" else "\n\n"), records, anchor=paragraph
            )
        for note in paragraph.notes:
            yield from self.document(note, document)


def _is_left_alone(element: Element, parent: Element) -> bool:
    if parent.name == "choice":
        rivals = (own for own in parent.children if isinstance(own, Element))
        return element is not min(rivals, key=lambda own: own.name in _PASSED_OVER_IN_CHOICE)
    return element.name in _LEFT_ALONE or (parent.name, element.name) == ("html", "head")


def _is_milestone(element: Element) -> bool:
    return not element.children and element.name not in _BLOCKS


def _record(paragraph: Paragraph) -> Record:
    """The labels of TEI's att.linguistic. Where `pos` is no UPOS, it is taken as the XPOS."""
    tokens: list[tuple[str, list[Token], bool]] = []
    for element, end in paragraph.words:
        values, form = element.attributes, " ".join(normalise(element.text).split())
        is_spaced = end == len(paragraph.runs) or paragraph.runs[end].text[0].isspace()
        has_space = is_spaced and values.get("join") not in ("right", "both")
        if values.get("part") in ("M", "F") and tokens:
            word = tokens.pop()[1][0]
            tokens.append((word.form + form, [word._replace(form=word.form + form)], has_space))
        elif form:
            tag, lemma, msd = values.get("pos") or values.get("type"), values.get("lemma"), values.get("msd")
            labels = (
                (tag, None, msd or "") if tag in UNIVERSAL_TAGS and "=" in (msd or "=") else (None, msd or tag, None)
            )
            tokens.append((form, [Token(form, lemma and normalise(lemma), *labels)], has_space))
    return record_of(tokens)
