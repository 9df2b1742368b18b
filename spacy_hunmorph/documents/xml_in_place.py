"""Writes an XML file again with <s>, <w> and <pc> put into it. No byte of its own changes.

A new element takes in the tags at its edges where that makes it well formed, as in <w><hi>A</hi>lma</w>. Where markup
still crosses it, it is written in pieces, which TEI's attribute `part` marks as initial, medial and final.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from html import escape
from itertools import accumulate
from typing import NamedTuple, TextIO

from purepos.errors import CorpusError
from purepos.formats.record import Record
from spacy_hunmorph.documents.document import Passage
from spacy_hunmorph.documents.offsets import Finder
from spacy_hunmorph.documents.xml_texts import Paragraph, Tag

_not_in_xml = re.compile("[\0-\x1f\ufffe\uffff]")
_WORD_END, _SENTENCE_END, _SENTENCE_START, _WORD_START = range(4)  # their order at one place


class _Word(NamedTuple):
    start: int  # in the passage
    end: int
    name: str
    attributes: str
    is_glued: bool


class _Insertion(NamedTuple):
    place: int
    order: int
    text: str


def render(passage: Passage, records: list[Record]) -> list[list[_Word]]:
    """The words of each sentence."""
    finder, sentences = Finder(passage.text), []
    for record in records:
        words = []
        for start, end, (_, lemma, upos, xpos, feats), _, has_space in finder.pieces(record):
            labels = {"lemma": lemma, "pos": upos or xpos, "msd": feats}
            attributes = "".join(f' {key}="{_not_in_xml.sub(" ", escape(own))}"' for key, own in labels.items() if own)
            is_mark = upos == "PUNCT" if upos else not any(map(str.isalnum, passage.text[start:end]))
            words.append(_Word(start, end, "pc" if is_mark else "w", attributes, not has_space))
        sentences.append(words)
    return sentences


def write(rendered: Iterable[tuple[Passage, list[list[_Word]]]], output: TextIO) -> None:
    """In the file's own encoding."""
    file, insertions = None, list[_Insertion]()
    for passage, sentences in rendered:
        if not isinstance(paragraph := passage.anchor, Paragraph):
            raise CorpusError("the format xml annotates an XML file in place; for other input choose another with --to")
        if file is not None and paragraph.file is not file:
            raise CorpusError("several XML files cannot be written as one; give -o a folder, ending in /")
        if (file := paragraph.file).has_words:
            raise CorpusError(f"{file.name} has <w> elements already; choose another format with --to")
        insertions += _Places(paragraph).insertions(sentences)
    if file is None:
        raise CorpusError("the format xml annotates an XML file in place, and there is none")
    pieces, done = list[str](), 0
    for place, _, text in sorted(insertions, key=lambda own: own[:2]):
        pieces += file.data[done:place].decode(), text
        done = place
    output.buffer.write("".join([*pieces, file.data[done:].decode()]).encode(file.encoding, "xmlcharrefreplace"))


class _Places:
    """From offsets in one paragraph's text to the bytes of its file."""

    def __init__(self, paragraph: Paragraph) -> None:
        self._paragraph, self._data, self._tags = paragraph, paragraph.file.data, paragraph.tags
        self._offsets = [0, *accumulate(len(run.text) for run in paragraph.runs)]
        self._tag_starts = [tag.start for tag in paragraph.tags]
        self._in_cdata: set[int] = set()

    def insertions(self, sentences: list[list[_Word]]) -> Iterator[_Insertion]:
        """An entity cannot be cut, so of several words in one, only the first is marked."""
        done = 0
        for words in sentences:
            pieces: list[tuple[int, int]] = []
            for word in words:
                if (start := self._byte(word.start, False)) >= done:
                    own = self._balanced(start, self._byte(word.end, True), False)
                    done = own[-1][1]
                    pieces += own
                    yield from self._element(word.name, own, word.attributes, word.is_glued, _WORD_START, _WORD_END)
            if pieces and self._paragraph.element.name != "s":
                starts = [start for start, _ in pieces]
                spans = self._balanced(pieces[0][0], pieces[-1][1], True)
                spans = [own for own in spans if bisect_left(starts, own[0]) < bisect_left(starts, own[1])]
                yield from self._element("s", spans, "", False, _SENTENCE_START, _SENTENCE_END)

    def _byte(self, offset: int, is_end: bool) -> int:
        at = bisect_right(self._offsets, offset - is_end) - 1
        run = self._paragraph.runs[at]
        if not run.is_literal:
            return run.end if is_end else run.start
        place = run.start + len(run.text[: offset - self._offsets[at]].encode())
        if run.in_cdata:
            self._in_cdata.add(place)
        return place

    def _balanced(self, start: int, end: int, passes_spaces: bool) -> list[tuple[int, int]]:
        """The stretch as pieces that no element crosses."""
        first, last = bisect_left(self._tag_starts, start), bisect_left(self._tag_starts, end)
        closing, opening = list[Tag](), list[Tag]()  # those that have no partner in it
        for tag in self._tags[first:last]:
            if tag.step > 0:
                opening.append(tag)
            elif tag.step < 0:
                opening.pop() if opening else closing.append(tag)
        while (
            closing and first and (tag := self._tags[first - 1]).step > 0 and self._touch(tag.end, start, passes_spaces)
        ):
            first, start = first - 1, tag.start
            del closing[0]
        for tag in self._tags[last : last + len(opening)]:
            if tag.step >= 0 or not self._touch(end, tag.start, passes_spaces):
                break
            end = tag.end
            del opening[-1]
        edges = [start, *(edge for tag in closing + opening for edge in tag[:2]), end]
        return [(left, right) for left, right in zip(edges[::2], edges[1::2], strict=True) if left < right]

    def _touch(self, left: int, right: int, passes_spaces: bool) -> bool:
        return left == right or (passes_spaces and self._data[left:right].isspace())

    def _element(
        self, name: str, pieces: list[tuple[int, int]], attributes: str, is_glued: bool, opening: int, closing: int
    ) -> Iterator[_Insertion]:
        """The labels stand on the first piece alone, so that a word is counted once."""
        name = self._paragraph.element.prefix + name
        for at, (start, end) in enumerate(pieces):
            is_last = at + 1 == len(pieces)
            part = f' part="{"F" if is_last else "M" if at else "I"}"' * (len(pieces) > 1)
            join = ' join="right"' * (is_glued and is_last)
            yield self._inserted(start, opening, f"<{name}{attributes * (not at)}{part}{join}>")
            yield self._inserted(end, closing, f"</{name}>")

    def _inserted(self, place: int, order: int, tag: str) -> _Insertion:
        return _Insertion(place, order, f"]]>{tag}<![CDATA[" if place in self._in_cdata else tag)
