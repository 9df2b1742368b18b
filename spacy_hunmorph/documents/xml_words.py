"""Reads the words that an XML file has marked with <w> and <pc>, and their labels from TEI's att.linguistic."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from purepos.formats.record import Record
from purepos.formats.surface import record_of
from purepos.tokens import UNIVERSAL_TAGS, Token, normalise
from spacy_hunmorph.documents.xml_paragraphs import Paragraph
from spacy_hunmorph.segmenter.segmenter import Segmenter


class _Word(NamedTuple):
    start: int  # in the paragraph's text
    end: int
    attributes: dict[str, str]


def records_of(paragraph: Paragraph, text: str, segmenter: Segmenter | None) -> list[Record] | None:
    """Returns the sentences of a paragraph that has marked words.

    The segmenter cuts what the file has not: the text outside those words, and a paragraph that has no <s>. Without
    one, as in training, the marked words alone make one sentence.
    """
    words, starts = _marked(paragraph, text), set[int]()
    if not words:
        return None
    if segmenter:
        words = list(_with_unmarked(words, text, segmenter))
    if segmenter and not paragraph.is_sentence:
        cut = segmenter.segment(text)
        starts = {cut.starts[at] for at in cut.sentence_starts}
    bounds = [at for at, word in enumerate(words) if not at or word.start in starts]
    return [record_of(_token(word, text) for word in words[a:b]) for a, b in pairwise([*bounds, len(words)])]


def _marked(paragraph: Paragraph, text: str) -> list[_Word]:
    """A word that is written in parts has the labels of its first."""
    words: list[_Word] = []
    for node in paragraph.root.marked_words():
        attributes = node.element.attributes
        if attributes.get("part") in ("M", "F") and words:
            start, _, labels = words.pop()
            words.append(_Word(start, node.last, {**labels, "join": attributes.get("join", "")}))
        elif not text[node.first : node.last].isspace():
            words.append(_Word(node.first, node.last, attributes))
    return words


def _with_unmarked(words: list[_Word], text: str, segmenter: Segmenter) -> Iterator[_Word]:
    done = 0
    for word in [*words, None]:
        if (between := text[done : word.start if word else None]).strip():
            cut = segmenter.segment(between)
            yield from (_Word(done + start, done + end, {}) for start, end in zip(cut.starts, cut.ends, strict=True))
        if word:
            done = word.end
            yield word


def _token(word: _Word, text: str) -> tuple[str, list[Token], bool]:
    """Where `pos` is no UPOS, it is taken as the XPOS."""
    values, form = word.attributes, " ".join(text[word.start : word.end].split()).replace("\xad ", "\xad")
    tag, lemma, msd = values.get("pos") or values.get("type"), values.get("lemma"), values.get("msd")
    labels = (tag, None, msd or "") if tag in UNIVERSAL_TAGS and "=" in (msd or "=") else (None, msd or tag, None)
    has_space = text[word.end].isspace() and values.get("join") not in ("right", "both")
    return form, [Token(form, lemma and normalise(lemma), *labels)], has_space
