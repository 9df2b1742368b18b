"""Cuts plain text into sentences for the commands, the service and Spark, with either kind of tokenizer."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext
from itertools import pairwise
from typing import TYPE_CHECKING, Any, TypeAlias

from purepos import Record, Tagger
from spacy_hunmorph.segmenter.given_tokens import overlay
from spacy_hunmorph.segmenter.segmentation import Segmentation
from spacy_hunmorph.segmenter.segmenter import Segmenter

if TYPE_CHECKING:
    from spacy.language import Language
    from spacy.tokens import Doc

# From a paragraph to its sentences. `Segmenter.records` is one, and `cut_by_spacy` makes the other.
Cutter: TypeAlias = Callable[[str], Iterable[Record]]

KEPT_WORDS = 200_000
# spaCy's rules take marks off a chunk one by one, and search all of it each time. Few marks at a time keep that linear.
_MARKS_AT_A_TIME = 30
_MANY_MARKS = 200
_long_chunks = re.compile(r"\S{100,}").finditer
_marks = re.compile(r"[\W_]").finditer
_has_run_of_marks = re.compile(rf"[\W_]{{{_MARKS_AT_A_TIME}}}").search


def cut_by_spacy(nlp: "Language", tagger: Tagger, segmenter: Segmenter | None, paragraph: str) -> Iterator[Record]:
    """Cuts tokens with the pipeline's tokenizer. Without a segmenter, sentences end at the corpus's final marks."""
    with bounded_vocabulary(nlp):
        doc = tokenized(nlp, " ".join(paragraph.split()))
        text, words, starts = doc.text, [token.text for token in doc], [token.idx for token in doc]
        spaces = [bool(token.whitespace_) for token in doc[:-1]] + [True]
    ends = [start + len(word) for start, word in zip(starts, words, strict=True)]
    if segmenter:
        return overlay(segmenter, text, starts, ends).cut.records(text)
    return Segmentation(starts, ends, [0, *tagger.sentence_starts(words, spaces)] if words else [], {}).records(text)


def tokenized(nlp: "Language", text: str) -> "Doc":
    """Returns `nlp.tokenizer(text)`, in linear time even where that is spaCy's and the text has long runs of marks."""
    from spacy.tokenizer import Tokenizer
    from spacy.tokens import Doc

    if not isinstance(nlp.tokenizer, Tokenizer) or not (cuts := list(_forced_cuts(text))):
        return nlp.tokenizer(text)
    tokens = [token for start, end in pairwise([0, *cuts, len(text)]) for token in nlp.tokenizer(text[start:end])]
    return Doc(nlp.vocab, [token.text for token in tokens], [bool(token.whitespace_) for token in tokens])


def _forced_cuts(text: str) -> Iterator[int]:
    for chunk in _long_chunks(text):
        marks = [mark.start() for mark in _marks(text, *chunk.span())]
        if len(marks) > _MANY_MARKS or _has_run_of_marks(chunk[0]):
            yield from marks[_MARKS_AT_A_TIME::_MARKS_AT_A_TIME]


def bounded_vocabulary(nlp: "Language") -> AbstractContextManager[Any]:
    """spaCy keeps every word that it meets. The first ones are worth it, since they include all the common ones."""
    vocab: Any = nlp.vocab  # spaCy's stubs do not know of memory zones
    return nlp.memory_zone() if len(vocab) > KEPT_WORDS and not vocab.in_memory_zone else nullcontext()
