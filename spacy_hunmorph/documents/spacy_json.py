"""JSONL, a document a line. What is written is spaCy's `Doc.to_json()`, with the further keys "id" and "meta"."""

import json
import re
import shutil
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import groupby
from tempfile import SpooledTemporaryFile
from typing import IO, Any, NamedTuple, TextIO

from purepos.errors import CorpusError
from purepos.formats.record import Record
from purepos.formats.surface import record_of
from purepos.tokens import Token, normalise
from spacy_hunmorph.documents.document import Document, Passage, as_json, passages_of_text
from spacy_hunmorph.documents.offsets import Finder, Piece
from spacy_hunmorph.documents.tables.table import Table
from spacy_hunmorph.documents.tables.texts import Fields
from spacy_hunmorph.segmenter.characters import visible

_IN_MEMORY = 1 << 22  # characters of a document; the rest waits in a temporary file
_ANNOTATION_KEYS = "tokens", "sents", "ents"
_SPACE = '"tag": "_SP", "pos": "SPACE", "morph": "", "lemma": '

_gap_tokens = re.compile(r"(\s+)|(\S) ?").finditer
_dumps = json.JSONEncoder(ensure_ascii=False).encode


def passages_of(table: Table) -> Iterator[Passage]:
    """Yields the texts of a JSONL file. A line that spaCy or `write` made has its labels too, if they are wanted."""
    fields = Fields(table) if table.sample else None
    for count, row in enumerate(table.rows, 1):
        assert fields
        text, values = fields.text_of(row), dict(row.values)
        labels = {key: values.pop(key) for key in _ANNOTATION_KEYS if key in values} if "tokens" in values else {}
        document = fields.document(
            values.pop("meta") | values if isinstance(values.get("meta"), dict) else values, count
        )
        if table.file.wants_labels and labels:
            yield _labelled(document, text, labels, f"{table.file.name}, line {row.number}")
        else:
            yield from passages_of_text(document, text)


def _labelled(document: Document, text: str, labels: dict[str, Any], place: str) -> Passage:
    sentences: list[list[tuple[str, list[Token], bool]]] = [[]]
    try:
        starts, done = {sentence["start"] for sentence in labels.get("sents") or ()}, 0
        for token in [*labels["tokens"], {"start": len(text), "end": len(text)}]:
            start, end = token["start"], token["end"]
            if start < done or visible(text[done:start]):
                raise CorpusError(f"{place}: its tokens do not spell its text, at {text[done : done + 30]!r}")
            sentences += [[]] * (start in starts)
            done = end
            if visible(form := " ".join(text[start:end].split())):
                lemma, upos, xpos = (str(token.get(key) or "") or None for key in ("lemma", "pos", "tag"))
                feats = str(token["morph"]) if "morph" in token else None
                word = Token(form, lemma and normalise(lemma), upos, None if xpos == upos else xpos, feats)
                sentences[-1].append((form, [word], not text[end : end + 1].strip()))
    except (TypeError, KeyError, AttributeError):
        raise CorpusError(f"{place}: its tokens are not those of spaCy's Doc.to_json()") from None
    return Passage(document, text, [record_of(tokens) for tokens in sentences if tokens])


class _Token(NamedTuple):
    start: int  # in the passage
    end: int
    labels: str  # as JSON
    head: int | None  # the number of that token in the sentence
    entity: str  # such as "B-ORG"


def render(passage: Passage, records: list[Record]) -> list[list[_Token]]:
    """The tokens of each sentence."""
    finder = Finder(passage.text)
    return [_tokens(record, finder.pieces(record)) for record in records]


def _tokens(record: Record, pieces: list[Piece]) -> list[_Token]:
    has_more = any(len(row) > 9 and (row[6] != "_" or "NE=" in row[9]) for row in record.rows)
    notes, numbers = (
        record.annotations() if has_more else [],
        {str(own.first_word + 1): at for at, own in enumerate(pieces)},
    )
    found = []
    for at, (start, end, token, first, _) in enumerate(pieces):
        labels, note, head = _labels(token), notes[first] if notes else {}, None
        if "HEAD" in note:
            labels += ', "dep": ' + _dumps("ROOT" if note["HEAD"] == "0" else note.get("DEPREL", "dep"))
            head = numbers.get(note["HEAD"], at)
        found.append(_Token(start, end, labels, head, note.get("NE", "")))
    return found


@lru_cache(maxsize=1 << 14)
def _labels(token: Token) -> str:
    form, lemma, upos, xpos, feats = token
    return _dumps({"tag": xpos or upos or "", "pos": upos or "", "morph": feats or "", "lemma": lemma or form})[1:-1]


def write(rendered: Iterable[tuple[Passage, list[list[_Token]]]], output: TextIO) -> None:
    """A document's tokens are written as they come, so one of any length takes little memory."""
    with _spool() as text, _spool() as sents, _spool() as ents:
        for document, own in groupby(rendered, lambda pair: pair[0].document):
            output.write(f'{{"id": {_dumps(document.id)}, "meta": {as_json(document.meta)}, "tokens": [')
            line = _Line(output, sents, ents)
            for passage, sentences in own:
                text.write(_dumps(passage.text)[1:-1])
                line.add(passage, sentences)
            line.close()
            for opening, held in ('], "sents": [', sents), ('], "ents": [', ents), ('], "text": "', text):
                output.write(opening)
                held.seek(0)
                shutil.copyfileobj(held, output)
                held.seek(0)
                held.truncate()
            output.write('"}\n')


def _spool() -> IO[str]:
    return SpooledTemporaryFile(_IN_MEMORY, "w+", encoding="utf-8", newline="")


class _Line:
    """The tokens, sentences and entities of one document. As in a Doc, all whitespace but one space is a token."""

    def __init__(self, tokens: IO[str], sents: IO[str], ents: IO[str]) -> None:
        self._tokens, self._sents, self._ents = tokens, sents, ents
        self._count, self._end, self._length = 0, 0, 0  # of the tokens so far, and of the text
        self._gap, self._sentence_start = "", 0  # the gap is the text since the last token
        self._head: int | None = None  # of whitespace, where there are trees
        self._has_words = self._has_entities = False

    def add(self, passage: Passage, sentences: list[list[_Token]]) -> None:
        done, shift = 0, passage.start
        for tokens in sentences:
            gaps, numbers, count = [], [], self._count
            for token in tokens:
                gaps.append(
                    self._gap_extents(self._gap + passage.text[done : token.start], shift + token.start, bool(count))
                )
                numbers.append(count + len(gaps[-1]))
                self._gap, done, count = "", token.end, numbers[-1] + 1
            for at, token in enumerate(tokens):
                head = None if token.head is None else numbers[token.head]
                self._write_gap(gaps[at], head if not self._has_words else self._head)
                if not at and self._has_words:
                    self._write_sentence(shift + token.start)
                self._write(shift + token.start, shift + token.end, token.labels, head)
                self._head, self._has_words = None if head is None else numbers[at], True
            self._write_entities(tokens, shift)
        self._gap += passage.text[done:]
        self._length = shift + len(passage.text)

    def close(self) -> None:
        self._write_gap(self._gap_extents(self._gap, self._length, bool(self._count)), self._head)
        if self._count:
            self._write_sentence(self._length)

    @staticmethod
    def _gap_extents(gap: str, end: int, follows_token: bool) -> list[tuple[int, int, str]]:
        if gap == " " and follows_token:
            return []
        start = end - len(gap)
        found = _gap_tokens(gap, int(follows_token and gap[:1] == " "))
        return [(start + own.start(), start + own.end(1 if own[1] else 2), own[1] or own[2]) for own in found]

    def _write_gap(self, extents: list[tuple[int, int, str]], head: int | None) -> None:
        for start, end, text in extents:
            self._write(start, end, _SPACE + _dumps(text) + ', "dep": "dep"' * (head is not None), head)

    def _write(self, start: int, end: int, labels: str, head: int | None) -> None:
        tree = "" if head is None else f', "head": {head}'
        self._tokens.write(
            f'{", " * bool(self._count)}{{"id": {self._count}, "start": {start}, "end": {end}, {labels}{tree}}}'
        )
        self._count, self._end = self._count + 1, end

    def _write_sentence(self, next_start: int) -> None:
        self._sents.write(f'{", " * bool(self._sentence_start)}{{"start": {self._sentence_start}, "end": {self._end}}}')
        self._sentence_start = next_start

    def _write_entities(self, tokens: list[_Token], shift: int) -> None:
        spans: list[dict[str, Any]] = []
        for start, end, _, _, entity in tokens:
            if entity[:2] == "I-" and spans and spans[-1]["label"] == entity[2:]:
                spans[-1]["end"] = shift + end
            elif entity[1:2] == "-":
                spans.append({"start": shift + start, "end": shift + end, "label": entity[2:]})
        if spans:
            self._ents.write(", " * self._has_entities + _dumps(spans)[1:-1])
            self._has_entities = True
