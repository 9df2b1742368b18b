"""Reads a Doc that another tokenizer has made as the model's corpus would have cut it. Its Tokens stay as they are."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from spacy.attrs import IDX, IS_SPACE, LENGTH
from spacy.tokens import Doc

from purepos import Tagger, Token
from spacy_hunmorph.pipeline import multiwords
from spacy_hunmorph.pipeline.doc_notes import DocNotes
from spacy_hunmorph.segmenter.given_tokens import overlay, sure_splits
from spacy_hunmorph.segmenter.segmenter import Segmenter

cut_by_us = DocNotes[bool]()  # the learned tokenizer's Docs, which need none of this


class Hints(NamedTuple):
    """Holds what a Doc's text shows beyond its Tokens, by their positions."""

    sentence_starts: Sequence[int]
    wholes: dict[int, str]  # the word to tag in the Token's place


def read_as_corpus(doc: Doc, segmenter: Segmenter, tagger: Tagger, keeps_pos: bool) -> Hints | None:
    """Notes the Doc's multiword tokens in it, and returns what else its text shows."""
    array: Any = doc.to_array([IDX, LENGTH, IS_SPACE])
    positions = (array[:, 2] == 0).nonzero()[0].tolist()
    if doc.has_unknown_spaces:
        splits, hints = sure_splits(segmenter, [doc[position].text for position in positions]), None
    else:
        starts, lengths, _ = array[positions].T
        cut, wholes = overlay(segmenter, doc.text, starts.tolist(), (starts + lengths).tolist())
        splits = cut.splits
        hints = Hints([positions[at] for at in cut.sentence_starts], {positions[at]: wholes[at] for at in wholes})
    for at, split in splits.items():
        token = doc[positions[at]]
        # Where another tagger says that French "des" is an article, it is one.
        is_one_word = keeps_pos and any(token.pos_ == upos for upos, _, _ in tagger.estimates().seen_tags(token.text))
        if not is_one_word and multiwords.noted_at(token) is None:
            multiwords.note(doc, token.idx, multiwords.Multiword(token.text, list(map(Token, split.words))))
    return hints
