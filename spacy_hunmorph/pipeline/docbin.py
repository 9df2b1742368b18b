"""Corpus records as spaCy Docs and DocBin files, with their trees and named entities."""

import sys
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path

from spacy.parts_of_speech import IDS
from spacy.tokens import Doc, DocBin
from spacy.training.iob_utils import biluo_to_iob, iob_to_biluo
from spacy.vocab import Vocab

from purepos import CorpusError, Record
from purepos.formats.inflating import inflate
from purepos.formats.output import open_binary_output
from purepos.formats.text import Source, name_of
from spacy_hunmorph.pipeline.codec import Codec, Layout

SENTENCES_IN_DOC = 10
_ENTITY_KEYS = ("CONLL:NER", "NE", "NER", "name")  # as a column or in MISC


def read_docs(source: Source, vocab: Vocab) -> Iterator[Doc]:
    """The Docs of a DocBin file, which may be gzipped."""
    data = sys.stdin.buffer.read() if source == "-" else Path(source).read_bytes()
    try:
        data = inflate(data) if data.startswith(b"\x1f\x8b") else data
        inflate(data)  # spaCy would unpack it with no limit
        yield from DocBin().from_bytes(data).get_docs(vocab)
    except (ValueError, LookupError, TypeError, AttributeError, AssertionError) as error:
        raise CorpusError(f"{name_of(source)} is not a DocBin, or is damaged: {error}") from None


def read_records(source: Source) -> Iterator[Record]:
    """The sentences of a DocBin file."""
    codec = Codec(Vocab())
    for doc in read_docs(source, codec.vocab):
        layout = Layout(doc)
        positions = iter(range(len(doc)) if layout.positions is None else layout.positions.tolist())
        for tokens in codec.read_gold(doc, layout):
            yield Record(tokens, rows=_rows(doc, list(islice(positions, len(tokens)))))


def _rows(doc: Doc, positions: list[int]) -> list[list[str]]:
    ids = {position: str(number) for number, position in enumerate(positions, 1)}
    rows = []
    for position, number in ids.items():
        token = doc[position]
        head = "_" if token.dep_ in ("", "_") else "0" if token.head == token else ids.get(token.head.i, "_")
        is_glued = not token.whitespace_ and position + 1 < len(doc) and not doc[position + 1].is_space
        misc = ["SpaceAfter=No"] * is_glued
        if token.ent_iob_:
            misc.append(f"NE={token.ent_iob_}-{token.ent_type_}".rstrip("-"))
        relation = "root" if token.dep_ == "ROOT" else token.dep_ or "_"
        rows.append([number, *"_____", head, relation, "_", "|".join(misc) or "_"])
    return rows


def write_records(records: Iterable[Record], target: Source) -> None:
    """Writes sentences as a DocBin file."""
    docs = DocBin(docs=as_docs(records, Vocab()))
    with open_binary_output(target) as file:
        file.write(docs.to_bytes())


def as_docs(records: Iterable[Record], vocab: Vocab) -> Iterator[Doc]:
    """The sentences as Docs, a few to each, as `spacy convert` makes them."""
    stream = iter(records)
    while sentences := list(islice(stream, SENTENCES_IN_DOC)):
        yield _doc(sentences, vocab)


def _doc(sentences: list[Record], vocab: Vocab) -> Doc:
    tokens = [token for record in sentences for token in record]
    starts: list[bool | int | None] = []
    notes, heads, entities = [], [], []
    for record in sentences:
        offset, own = len(starts), record.annotations()
        starts += [at == 0 for at in range(len(record))]
        heads += [_head(note.get("HEAD", "_"), at, len(record), offset) for at, note in enumerate(own)]
        entities += _entities(own)
        notes += own
    has_tree = None not in heads
    return Doc(
        vocab,
        words=[token.form for token in tokens],
        # Without any spacing in the corpus, spaCy evaluates on its tokens instead of an invented text.
        spaces=[note.get("SpaceAfter") != "No" for note in notes] if any("SpaceAfter" in n for n in notes) else None,
        lemmas=[token.lemma or "" for token in tokens],
        pos=[token.upos if token.upos and token.upos in IDS else "" for token in tokens],
        tags=[token.xpos or token.upos or "" for token in tokens],
        morphs=[token.feats or "_" for token in tokens] if any(t.feats is not None for t in tokens) else None,
        heads=[head or 0 for head in heads] if has_tree else None,
        deps=[_relation(note) for note in notes] if has_tree else None,
        sent_starts=None if has_tree else starts,
        ents=entities if any(entities) else None,
    )


def _head(cell: str, at: int, length: int, offset: int) -> int | None:
    if not cell.isdecimal() or int(cell) > length:
        return None
    return offset + (int(cell) - 1 if int(cell) else at)


def _relation(note: dict[str, str]) -> str:
    return "ROOT" if note["HEAD"] == "0" else note.get("DEPREL", "dep")


def _entities(notes: list[dict[str, str]]) -> list[str]:
    labels = [next((note[key] for key in _ENTITY_KEYS if key in note), "") for note in notes]
    if not any(labels):
        return labels
    spans = [label if label[:2] in ("B-", "I-", "L-", "U-") and label[2:] else "O" for label in labels]
    return biluo_to_iob(iob_to_biluo(biluo_to_iob(spans)))
