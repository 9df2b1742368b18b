"""Cuts plain text into sentences of tokens."""

from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from purepos import Record, Tagger, Token

if TYPE_CHECKING:
    from spacy.language import Language

KEPT_WORDS = 200_000
_WRAPPED_LENGTH = 50  # a shorter line with no final mark is a heading or a list item
_LONGEST_PARAGRAPH = 100_000


def sentences_of(paragraphs: Iterable[str], nlp: "Language", tagger: Tagger) -> Iterator[Record]:
    for paragraph in paragraphs:
        with bounded_vocabulary(nlp):
            doc = nlp.tokenizer(" ".join(paragraph.split()))
            words = [token.text for token in doc]
            spaces = [bool(token.whitespace_) for token in doc[:-1]] + [True]
        for start, end in pairwise([0, *tagger.sentence_starts(words), len(words)]):
            yield spaced_record(list(map(Token, words[start:end])), spaces[start:end])


def bounded_vocabulary(nlp: "Language") -> AbstractContextManager[Any]:
    """spaCy keeps every word that it meets. The first ones are worth it, since they include all the common ones."""
    vocab: Any = nlp.vocab  # spaCy's stubs do not know of memory zones
    return nlp.memory_zone() if len(vocab) > KEPT_WORDS and not vocab.in_memory_zone else nullcontext()


def spaced_record(tokens: list[Token], spaces: list[bool] | None = None) -> Record:
    spaces = spaces or [True] * len(tokens)
    text = "".join(token.form + " " * space for token, space in zip(tokens, spaces, strict=True))
    return Record(
        tokens,
        [f"# text = {' '.join(text.split())}"],
        [[str(at), *"________", "_" if space else "SpaceAfter=No"] for at, space in enumerate(spaces, 1)],
    )


def paragraphs_of(lines: Iterable[str]) -> Iterator[str]:
    """A line break ends a sentence, unless the line seems to have been wrapped in the middle of one."""
    held, is_long = "", False
    for line in map(str.strip, lines):
        if held and not (line and len(held) < _LONGEST_PARAGRAPH and (is_long or line[0].islower())):
            yield held
            held = ""
        held = f"{held} {line}" if held else line
        is_long = len(line) >= _WRAPPED_LENGTH
        if held and held[-1] in ".!?…":  # no need to wait for the next line, which someone may yet have to type
            yield held
            held = ""
    if held:
        yield held
