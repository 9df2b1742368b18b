"""Corpus records as spaCy Docs and DocBin files, with their trees and named entities."""

import sys
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice
from pathlib import Path

from spacy.parts_of_speech import IDS
from spacy.tokens import Doc, DocBin
from spacy.training.iob_utils import biluo_to_iob, iob_to_biluo
from spacy.vocab import Vocab

from purepos import CorpusError, Record, Token
from purepos.formats.inflating import inflate
from purepos.formats.output import open_binary_output
from purepos.formats.surface import has_text, merged, surface_tokens
from purepos.formats.text import Source, name_of
from spacy_hunmorph.pipeline import multiwords
from spacy_hunmorph.pipeline.codec import Codec
from spacy_hunmorph.pipeline.layout import Layout
from spacy_hunmorph.pipeline.trees import tree_of

SENTENCES_IN_DOC = 10
_ENTITY_KEYS = ("CONLL:NER", "NE", "NER", "name")  # as a column or in MISC


def read_docs(source: Source, vocab: Vocab) -> Iterator[Doc]:
    """Yields the Docs of a DocBin file, which may be gzipped."""
    data = sys.stdin.buffer.read() if source == "-" else Path(source).read_bytes()
    try:
        data = inflate(data) if data.startswith(b"\x1f\x8b") else data
        inflate(data)  # spaCy would unpack it with no limit
        yield from DocBin().from_bytes(data).get_docs(vocab)
    except (ValueError, LookupError, TypeError, AttributeError, AssertionError) as error:
        raise CorpusError(f"{name_of(source)} is not a DocBin, or is damaged: {error}") from None


def read_records(source: Source) -> Iterator[Record]:
    """Yields the sentences of a DocBin file."""
    return records_of(read_docs(source, Vocab()))


def records_of(docs: Iterable[Doc]) -> Iterator[Record]:
    """Yields the sentences of annotated Docs."""
    codec = None
    for doc in docs:
        codec = codec if codec and codec.vocab is doc.vocab else Codec(doc.vocab)
        layout, noted = Layout(doc), multiwords.noted(doc)
        positions = iter(range(len(doc)) if layout.positions is None else layout.positions.tolist())
        for tokens in codec.read_gold(layout):
            yield Record(tokens, rows=_rows(doc, list(islice(positions, len(tokens))), tokens, noted))


def _rows(
    doc: Doc, positions: list[int], words: list[Token], noted: dict[int, multiwords.Multiword]
) -> list[list[str]]:
    ids = {position: number for number, position in reversed(list(enumerate(positions, 1)))}
    rows, range_end, tree = [], 0, tree_of(doc, positions, words)
    for number, position in enumerate(positions, 1):
        token, is_first = doc[position], ids[position] == number
        if is_first and position in noted and number + len(noted[position].words) - 1 <= len(positions):
            range_end = number + len(noted[position].words) - 1
            misc = "SpaceAfter=No" if _is_glued(doc, positions[range_end - 1]) else "_"
            rows.append([f"{number}-{range_end}", noted[position].form, *"_______", misc])
        notes = ["SpaceAfter=No"] * (number > range_end and _is_glued(doc, position))
        if token.ent_iob_:
            notes.append(f"NE={token.ent_iob_ if is_first else token.ent_iob_.replace('B', 'I')}-{token.ent_type_}")
        rows.append([str(number), *"_____", *tree[number - 1], "_", "|".join(notes).rstrip("-") or "_"])
    return rows


def _is_glued(doc: Doc, position: int) -> bool:
    return not doc[position].whitespace_ and position + 1 < len(doc) and not doc[position + 1].is_space


def write_records(records: Iterable[Record], target: Source) -> None:
    """Writes sentences as a DocBin file."""
    docs = DocBin(docs=as_docs(records, Vocab()))
    with open_binary_output(target) as file:
        file.write(docs.to_bytes())


def as_docs(records: Iterable[Record], vocab: Vocab, as_written: bool = False) -> Iterator[Doc]:
    """Yields the sentences as Docs, a few to each, as `spacy convert` makes them: with a Token for each word.

    With `as_written` they have the text itself, and multiword tokens as our tokenizer makes them.
    """
    stream = iter(records)
    while sentences := list(islice(stream, SENTENCES_IN_DOC)):
        yield _as_written(sentences, vocab) if as_written else _doc(sentences, vocab)


def _as_written(sentences: list[Record], vocab: Vocab) -> Doc:
    tokens = [token for record in sentences for token in surface_tokens(record)]
    if not any(map(has_text, sentences)) and all(token.has_space and len(token.words) == 1 for token in tokens):
        return _doc(sentences, vocab)
    doc, offset = _doc(list(map(_written_record, sentences)), vocab, has_spaces=True), 0
    for form, words, has_space in tokens:
        if len(words) > 1:
            multiwords.note(doc, offset, multiwords.Multiword(form, words))
        offset += len(form) + has_space
    return doc


def _written_record(record: Record) -> Record:
    """Gives each Token one row. One that holds several words has the relation of the one nearest to the root."""
    groups: list[tuple[Token, list[int], bool]] = []  # a Token, the IDs of its words, and whether a space follows
    for form, words, has_space in surface_tokens(record):
        first = groups[-1][1][-1] + 1 if groups else 1
        if multiwords.Multiword(form, words).is_spelled:
            groups += [(word, [first + at], has_space and at + 1 == len(words)) for at, word in enumerate(words)]
        else:
            groups.append((merged(form, words), list(range(first, first + len(words))), has_space))
    new_ids = {"0": "0"} | {str(old): str(new) for new, (_, olds, _) in enumerate(groups, 1) for old in olds}
    notes, rows = record.annotations(), []
    for number, (_, olds, has_space) in enumerate(groups, 1):
        held = [notes[old - 1] for old in olds]
        note = min(held, key=partial(_depth, notes)) if len(held) > 1 else held[0]  # any other could close a cycle
        misc = [f"{key}={held[0][key]}" for key in _ENTITY_KEYS if key in held[0]] + ["SpaceAfter=No"] * (not has_space)
        head, relation = new_ids.get(note.get("HEAD", ""), "_"), note.get("DEPREL", "_")
        rows.append([str(number), *"_____", head, relation, "_", "|".join(misc) or "_"])
    return Record([token for token, _, _ in groups], rows=rows)


def _depth(notes: list[dict[str, str]], note: dict[str, str]) -> int:
    depth = 0
    while depth < len(notes) and (head := note.get("HEAD", "")).isdecimal() and 0 < int(head) <= len(notes):
        depth, note = depth + 1, notes[int(head) - 1]
    return depth


def _doc(sentences: list[Record], vocab: Vocab, has_spaces: bool = False) -> Doc:
    tokens = [token for record in sentences for token in record]
    starts: list[bool | int | None] = []
    notes, heads, entities = [], [], []
    for record in sentences:
        offset, annotations = len(starts), record.annotations()
        starts += [at == 0 for at in range(len(record))]
        heads += [_head(note.get("HEAD", "_"), at, len(record), offset) for at, note in enumerate(annotations)]
        entities += _entities(annotations)
        notes += annotations
    has_tree = None not in heads
    has_spaces = has_spaces or any("SpaceAfter" in note for note in notes)
    return Doc(
        vocab,
        words=[token.form for token in tokens],
        # Without any spacing in the corpus, spaCy evaluates on its tokens instead of an invented text.
        spaces=[note.get("SpaceAfter") != "No" for note in notes] if has_spaces else None,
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
