"""Writes an XML file again with <s>, <w> and <pc> put into it. No byte of its own changes.

Where markup crosses a new element, that is written in pieces, which TEI's attribute `part` marks as initial, medial and
final. A <w> that the file has already gets only the labels that it lacks.
"""

import codecs
import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import lru_cache
from html import escape
from typing import NamedTuple, TextIO, TypeAlias

from purepos.errors import CorpusError
from purepos.formats.record import Record
from purepos.tokens import UNIVERSAL_TAGS
from spacy_hunmorph.documents.document import Passage
from spacy_hunmorph.documents.finder import Finder
from spacy_hunmorph.documents.tei_content import stretches
from spacy_hunmorph.documents.xml_paragraphs import Leaf, Node, Paragraph, XmlFile
from spacy_hunmorph.documents.xml_tree import Element

_not_in_xml = re.compile("[\0-\x1f\ufffe\uffff]")
_LABELS = "lemma", "pos", "msd"
_WORD_END, _SENTENCE_END, _SENTENCE_START, _WORD_START = range(4)  # their order at one place


class _Word(NamedTuple):
    start: int  # in the passage
    end: int
    name: str
    labels: tuple[str, str, str]  # the attributes of `_LABELS`, each with a space before it, or else empty
    is_glued: bool


_Place: TypeAlias = tuple[int, bool]  # a byte, and whether it lies in CDATA
_Insertion: TypeAlias = tuple[int, int, str]  # its byte, its order there, and its text


def render(passage: Passage, records: list[Record]) -> list[list[_Word]]:
    """Returns the words of each sentence."""
    finder, sentences = Finder(passage.text), []
    for record in records:
        words = []
        for piece in finder.pieces(record, with_spaces=True):
            start, end, (_, lemma, upos, xpos, feats) = piece.start, piece.end, piece.token
            labels = _attribute("lemma", lemma), _attribute("pos", upos or xpos), _attribute("msd", feats)
            is_mark = upos == "PUNCT" if upos else not any(map(str.isalnum, passage.text[start:end]))
            words.append(_Word(start, end, "pc" if is_mark else "w", labels, not piece.has_space))
        sentences.append(words)
    return sentences


@lru_cache(maxsize=1 << 15)
def _attribute(name: str, value: str | None) -> str:
    return f' {name}="{_not_in_xml.sub(" ", escape(value))}"' if value else ""


def write(rendered: Iterable[tuple[Passage, list[list[_Word]]]], output: TextIO) -> None:
    """Writes the file in its own encoding, a paragraph at a time."""
    copy, held = None, list[_Insertion]()
    for passage, sentences in rendered:
        if not isinstance(paragraph := passage.anchor, Paragraph):
            raise CorpusError("the format xml annotates an XML file in place; for other input choose another with --to")
        copy = copy or _Copy(paragraph.file, output)
        if paragraph.file is not copy.file:
            raise CorpusError("several XML files cannot be written as one; give -o a folder, ending in /")
        if copy.file.has_words and not copy.file.wants_labels:
            raise CorpusError(f"{copy.file.name} has <w> elements already; --keep adds the labels that they lack")
        if not paragraph.is_aside:  # a note comes after its paragraph, but lies inside it
            copy.insert(held)
            held = []
        held += _Marker(paragraph).insertions(sentences)
    if copy is None:
        raise CorpusError("the format xml annotates an XML file in place, and there is none")
    copy.insert([*held, (len(copy.file.data), _WORD_START, "")], is_last=True)


class _Copy:
    """Copies a file to the output, as far as the last insertion so far."""

    def __init__(self, file: XmlFile, output: TextIO) -> None:
        self.file, self._output, self._done = file, output.buffer, 0
        self._encoder = codecs.getincrementalencoder(file.encoding)("xmlcharrefreplace")

    def insert(self, insertions: list[_Insertion], is_last: bool = False) -> None:
        pieces = list[str]()
        for byte, _, text in sorted(insertions):
            pieces += self.file.data[self._done : byte].decode(), text
            self._done = byte
        self._output.write(self._encoder.encode("".join(pieces), is_last))


class _Marker:
    """Turns the words of one paragraph into tags at the bytes of its file."""

    def __init__(self, paragraph: Paragraph) -> None:
        self._paragraph = paragraph
        self._marked = list(paragraph.root.marked_words()) if paragraph.file.has_words else []
        self._marked_ends = [node.last for node in self._marked]
        self._cursor: tuple[Leaf | None, int, int] = None, 0, 0  # the last offset that was looked up, and its byte
        self._leaf: Leaf | None = None  # the last run that held a whole new element

    def insertions(self, sentences: list[list[_Word]]) -> Iterator[_Insertion]:
        """An entity cannot be cut, so of several words in one, only the first is marked."""
        done = 0
        for words in sentences:
            written, starts = list[_Word](), list[int]()
            for word in words:
                at = bisect_left(self._marked_ends, word.start + 1)
                if at < len(self._marked) and self._marked[at].first < word.end:
                    yield _missing_labels(self._marked[at].element, word)
                    continue
                pieces = self._pieces(word.name, word.start, word.end)
                if pieces and (openings := [start for (start, _), _ in pieces])[0] >= done:
                    _, (done, _) = pieces[-1]
                    written.append(word)
                    starts += openings
                    yield from self._element(word.name, pieces, "".join(word.labels), word.is_glued)
            if written and not (self._paragraph.is_sentence or self._marked):
                pieces = self._pieces("s", written[0].start, written[-1].end)
                pieces = [(a, b) for a, b in pieces if bisect_left(starts, a[0]) < bisect_left(starts, b[0])]
                yield from self._element("s", pieces, "", False)

    def _pieces(self, name: str, start: int, end: int) -> list[tuple[_Place, _Place]]:
        leaf = self._leaf
        if not (leaf and leaf.first < start and end < leaf.last):  # most words lie in the run of the one before
            found = list(stretches(name, self._paragraph.root, start, end, self._paragraph.file.is_tei))
            if len(found) != 1 or found[0][0] is not found[0][1] or not isinstance(found[0][0], Leaf):
                return [(self._place(first, start, False), self._place(last, end, True)) for first, last in found]
            self._leaf = leaf = found[0][0]
        return [(self._place(leaf, start, False), self._place(leaf, end, True))]

    def _place(self, child: Node | Leaf, offset: int, is_end: bool) -> _Place:
        if isinstance(child, Node):
            return child.element.end if is_end else child.element.start, False
        run = child.run
        if not (run.is_literal and child.first < offset < child.last):
            return run.end if is_end else run.start, run.in_cdata
        # Counting bytes from the run's start for each word would take quadratic time.
        offset, (_, known, byte) = offset - child.first, self._cursor if self._cursor[0] is child else (0, 0, run.start)
        byte += len(run.text[known:offset].encode()) - len(run.text[offset:known].encode())
        self._cursor = child, offset, byte
        return byte, run.in_cdata

    def _element(
        self, name: str, pieces: list[tuple[_Place, _Place]], labels: str, is_glued: bool
    ) -> Iterator[_Insertion]:
        """The labels stand on the first piece alone, so that a word is counted once."""
        opening, closing = (_SENTENCE_START, _SENTENCE_END) if name == "s" else (_WORD_START, _WORD_END)
        name = self._paragraph.root.element.prefix + name
        for at, (start, end) in enumerate(pieces):
            is_last = at + 1 == len(pieces)
            part = f' part="{"F" if is_last else "M" if at else "I"}"' * (len(pieces) > 1)
            join = ' join="right"' * (is_glued and is_last)
            yield _inserted(start, opening, f"<{name}{labels * (not at)}{part}{join}>")
            yield _inserted(end, closing, f"</{name}>")


def _inserted(place: _Place, order: int, tag: str) -> _Insertion:
    byte, in_cdata = place
    return byte, order, f"]]>{tag}<![CDATA[" if in_cdata else tag


def _missing_labels(element: Element, word: _Word) -> _Insertion:
    """Beside a tag of another tagset, `msd` would be read as that tag."""
    given = set(element.attributes)
    if element.attributes.get("pos", element.attributes.get("type", "X")) not in UNIVERSAL_TAGS:
        given |= {"pos", "msd"}
    missing = "".join(label for name, label in zip(_LABELS, word.labels, strict=True) if name not in given)
    return element.content_start - 1, _WORD_START, missing
