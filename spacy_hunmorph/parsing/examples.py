"""Makes the parser's training text: a treebank's trees, over the tags that the tagger would give a new text."""

import random
from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import replace
from itertools import chain, islice
from typing import Any

from spacy.attrs import LEMMA, MORPH, POS, SENT_START
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab

from purepos import Record, Tagger, Token
from spacy_hunmorph.pipeline.docbin import SENTENCES_IN_DOC, as_docs

FOLDS = 5
MOST_REFITTED_TOKENS = 150_000  # a rescorer of more has learned too little of any one sentence for that to matter
_WRAPPED_SHARE, _BREAK_SHARE = 0.3, 0.12  # of the Docs that get line breaks, and of their spaces
_INDENTED_SHARE = 0.4  # of those Docs, which start with one


def retagged(tagger: Tagger, records: Sequence[Record]) -> list[Record]:
    """Returns the sentences with the tags of a model that has not learned them.

    On its own corpus a tagger is nearly always right, and a parser that learned from that would trust it too much.
    """
    tagged, size = list[Record](), len(records) // FOLDS + 1
    for start in range(0, len(records), size):
        fold = records[start : start + size]
        others = _without(tagger, fold, [record.tokens for record in chain(records[:start], records[start + size :])])
        for first in range(0, len(fold), SENTENCES_IN_DOC):
            text = fold[first : first + SENTENCES_IN_DOC]
            found = others.tag_text(record.words for record in text)
            tagged += [replace(record, tokens=tokens) for record, tokens in zip(text, found, strict=True)]
    return tagged


def _without(tagger: Tagger, fold: Sequence[Record], rest: list[list[Token]]) -> Tagger:
    if not (rest and (learned := [record.tokens for record in fold if tagger.has_learned(record.tokens)])):
        return tagger
    (others := copy(tagger)).forget(learned)
    if tagger.rescore and tagger.token_count <= MOST_REFITTED_TOKENS:
        others.fit_rescorer(rest, second_pass=False)
    return others


def examples_of(records: Sequence[Record], vocab: Vocab) -> Iterator[Example]:
    """Yields a sentence or two at a time, with Tokens as our tokenizer makes them and with their ends given.

    The network reads past a sentence's end, so it must meet both a neighbour there and the edge of the text.
    """
    chance, stream = random.Random(0), iter(records)
    while sentences := list(islice(stream, chance.randint(1, 2))):
        (gold,) = as_docs(sentences, vocab, as_written=True)
        gold = _with_line_breaks(gold, chance) if chance.random() < _WRAPPED_SHARE else gold
        given: Any = Doc(vocab, [token.text for token in gold], [bool(token.whitespace_) for token in gold])
        columns = [LEMMA, POS, MORPH, SENT_START]
        yield Example(given.from_array(columns, gold.to_array(columns)), gold)


def _with_line_breaks(doc: Doc, chance: random.Random) -> Doc:
    """A line break is a Token, and a treebank has none. Each goes with the word before it, or else with the first."""
    blank, places = ("\n", False, "\n", "SPACE", "", "dep"), list[int]()
    rows: list[tuple[Any, ...]] = [(*blank, 0)] * (chance.random() < _INDENTED_SHARE)
    for token in doc:
        is_broken = bool(token.whitespace_) and chance.random() < _BREAK_SHARE
        places.append(len(rows))
        labels = token.lemma_, token.pos_, str(token.morph), token.dep_
        rows.append((token.text, bool(token.whitespace_) and not is_broken, *labels, token.head.i))
        rows += [(*blank, token.i)] * is_broken
    words, spaces, lemmas, pos, morphs, deps, heads = map(list, zip(*rows, strict=True))
    heads = [places[head] for head in heads]
    return Doc(doc.vocab, words, spaces, lemmas=lemmas, pos=pos, morphs=morphs, deps=deps, heads=heads)
