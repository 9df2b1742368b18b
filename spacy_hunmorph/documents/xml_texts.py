"""Finds the documents and paragraphs of an XML file, such as one in TEI. `xml_roles` says what each element does."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from spacy_hunmorph.documents.document import Document, File, Passage
from spacy_hunmorph.documents.markup import whole_file
from spacy_hunmorph.documents.xml_paragraphs import Paragraph, XmlFile
from spacy_hunmorph.documents.xml_roles import Role, Roles, is_indented
from spacy_hunmorph.documents.xml_tree import Element, Run, Tree
from spacy_hunmorph.documents.xml_words import records_of
from spacy_hunmorph.segmenter.segmenter import Segmenter

LONGEST_PASSAGE = 100_000  # characters, after which a paragraph goes on in another passage at the next clear stop

_first_document = re.compile(rb"(\xef\xbb\xbf)?\s*<doc[\s/>]").match
_documents = re.compile(rb"<doc[\s/>]").finditer
_clear_stop = re.compile(r"[^\W\d]{4}[.!?…](?=\s|\Z)|。").search  # a short word with a stop may be an abbreviation


def read(file: File) -> Iterator[Passage]:
    """Each <TEI> or <doc> is a document. The text outside them, or in a file that has none, is one too."""
    data, encoding = whole_file(file)
    if (first := _first_document(data)) and len([*islice(_documents(data), 2)]) > 1:
        start = len(first[1] or b"")
        data[start:start] = b"<corpus>"  # corpus tools keep them with no root
        data += b"</corpus>"
    tree = Tree(data, file.name)
    xml = XmlFile(file.name, data, encoding, tree.survey.is_tei, "w" in tree.survey.names, file.wants_labels)
    yield from _Walk(file, xml, tree).document(tree.root, Document(file.title, _attributes(tree.root)))


def _attributes(element: Element) -> dict[str, str]:
    return {name: value for name, value in element.attributes.items() if not name.startswith(("xmlns", "xsi:"))}


@dataclass
class _Block:
    """The state of the walk inside one block element."""

    document: Document
    paragraph: Paragraph  # that is being gathered
    is_continued: bool = False


class _Walk:
    def __init__(self, file: File, xml: XmlFile, tree: Tree) -> None:
        self._file, self._xml, self._tree, self._roles = file, xml, tree, Roles(tree)
        self._segmenter, self._count = Segmenter() if file.layout.keep else None, 0

    def document(self, element: Element, document: Document, is_aside: bool = False) -> Iterator[Passage]:
        """Yields at least one passage, so that an empty document is not lost."""
        passage = None
        for passage in self._block(element, document, is_aside):
            yield passage
        if passage is None:
            yield Passage(document, "", anchor=Paragraph(self._xml, element, is_aside))

    def _block(self, element: Element, document: Document, is_aside: bool) -> Iterator[Passage]:
        block = _Block(document, Paragraph(self._xml, element, is_aside))
        yield from self._children(element, block, element.name == "s" or self._roles.holds_running_text(element))
        yield from self._flush(block)

    def _children(self, element: Element, block: _Block, is_running: bool) -> Iterator[Passage]:
        rejected, skips_spaces = self._roles.rejected_readings(element), is_indented(element)
        for child in self._tree.children(element):
            if isinstance(child, Element):
                role = Role.LEFT_OUT if child in rejected else self._roles.of(child, is_running)
                yield from self._element(child, role, block)
            elif not skips_spaces:
                yield from self._text(child, block)

    def _text(self, run: Run, block: _Block) -> Iterator[Passage]:
        """The tagger holds a passage whole, so a book in one element must not be one passage."""
        paragraph = block.paragraph
        is_long = paragraph.size > LONGEST_PASSAGE and not (paragraph.is_sentence or paragraph.word_depth)
        if is_long and run.is_literal and (stop := _clear_stop(run.text)) and self._is_before_a_space(run, stop):
            paragraph.add(run.part(0, stop.end()))
            yield from self._flush(block, goes_on=True)
            run = run.part(stop.end(), len(run.text))
        block.paragraph.add(run)

    def _is_before_a_space(self, run: Run, stop: re.Match[str]) -> bool:
        """At the end of a run, a tag or an entity may hide a closing quotation mark."""
        return stop.end() < len(run.text) or self._xml.data[run.end : run.end + 1].isspace()

    def _element(self, element: Element, role: Role, block: _Block) -> Iterator[Passage]:
        if role in (Role.DOCUMENT, Role.BLOCK):
            yield from self._flush(block)
            if role is Role.DOCUMENT:
                yield from self.document(element, self._named(element), block.paragraph.is_aside)
            else:
                yield from self._block(element, block.document, block.paragraph.is_aside)
            block.is_continued &= element.is_empty  # a <pb/> between two sentences ends no paragraph
            return
        is_sentence, part = role is Role.SENTENCE, element.attributes.get("part")
        if is_sentence and part not in ("M", "F"):
            yield from self._flush(block, goes_on=True)
        block.paragraph.open(element, is_sentence)
        if role is Role.ASIDE:
            block.paragraph.asides.append(self._tree.finished(element))
        elif role is not Role.LEFT_OUT:
            yield from self._children(element, block, True)
        elif element.name in ("teiHeader", "head"):
            self._read_header(self._tree.finished(element), block.document)
        else:
            self._tree.skip(element)
        block.paragraph.close()
        if is_sentence and part not in ("I", "M"):
            yield from self._flush(block, goes_on=True)

    def _named(self, element: Element) -> Document:
        meta, self._count = _attributes(element), self._count + 1
        return Document(meta.pop("xml:id", "") or meta.pop("id", "") or f"{self._file.title}:{self._count}", meta)

    @staticmethod
    def _read_header(header: Element, document: Document) -> None:
        for name in ("title", "author"):
            if found := header.find(name):
                document.meta.setdefault(name, " ".join(found.text.split()))

    def _flush(self, block: _Block, goes_on: bool = False) -> Iterator[Passage]:
        paragraph, block.paragraph = block.paragraph, block.paragraph.ended()
        if paragraph.size:
            text = "".join(paragraph.pieces) + (" " if goes_on or paragraph.is_sentence else "\n\n")
            is_labelled = self._xml.has_words and self._xml.wants_labels
            records = records_of(paragraph, text, self._segmenter) if is_labelled else None
            yield Passage(block.document, text, records, block.is_continued, paragraph)
            block.is_continued = goes_on
        for aside in paragraph.asides:
            yield from self._block(aside, block.document, True)
