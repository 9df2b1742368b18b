"""JSONL, a document a line. What is written is spaCy's `Doc.to_json()`, with the further keys "id" and "meta"."""

import json
import shutil
from collections.abc import Iterable, Iterator
from itertools import groupby
from tempfile import SpooledTemporaryFile
from typing import IO, Any, TextIO

from purepos.errors import CorpusError
from purepos.formats.surface import record_of
from purepos.tokens import Token, normalise
from spacy_hunmorph.documents.document import Document, Passage, as_json, passages_of_text
from spacy_hunmorph.documents.json_tokens import Line
from spacy_hunmorph.documents.tables.table import Table
from spacy_hunmorph.documents.tables.texts import Fields
from spacy_hunmorph.segmenter.characters import visible

_IN_MEMORY = 1 << 22  # characters of a document; the rest waits in a temporary file
_ANNOTATION_KEYS = "tokens", "sents", "ents"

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


def write(rendered: Iterable[tuple[Passage, Any]], output: TextIO) -> None:
    """A document's tokens are written as they come, so one of any length takes little memory."""
    with _spool() as text, _spool() as sents, _spool() as ents:
        for document, own in groupby(rendered, lambda pair: pair[0].document):
            output.write(f'{{"id": {_dumps(document.id)}, "meta": {as_json(document.meta)}, "tokens": [')
            line = Line(output, sents, ents)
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
