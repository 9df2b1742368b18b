"""Cuts a sentence's text into other tokens, or at another sentence end. The text itself never changes.

A place in a text is counted in letters, meaning all characters but spaces, so it holds however the text is cut.
"""

import re
from collections.abc import Sequence
from dataclasses import replace

from purepos.formats.record import Record
from purepos.formats.surface import SurfaceToken, record_of, surface_tokens, text_of
from purepos.tokens import Token

Cut = tuple[str, Sequence[str]]  # a token and its words

_is_about_the_text = re.compile(r"#\s*text\w*\s*=").match


def letters_of(record: Record) -> str:
    """Returns the sentence's text without its spaces."""
    return "".join(text_of(surface_tokens(record)).split())


def cuts_of(record: Record) -> list[Cut]:
    """Returns the sentence's tokens, each with its words."""
    return [(token.form, [word.form for word in token.words]) for token in surface_tokens(record)]


def recut(record: Record, cuts: Sequence[Cut]) -> Record:
    """Gives the sentence these tokens. If they are new, its annotation is dropped, since a tree would no longer fit."""
    if [(form, list(words)) for form, words in cuts] == cuts_of(record):
        return record
    text, at, tokens = text_of(surface_tokens(record)), 0, []
    for form, words in cuts:
        if not form or form != form.strip() or not text.startswith(form, at):
            raise ValueError(f"the tokens must spell the text, and {form!r} does not")
        if not words or (len(words) == 1 and words[0] != form) or not all(map(str.strip, words)):
            raise ValueError(f"{form!r} must be its own word, or have several")
        if len(words) > 1 and " " in form:
            raise ValueError("a multiword token cannot hold a space")
        has_space = text.startswith(" ", at + len(form))
        tokens.append(SurfaceToken(form, [Token(word) for word in words], has_space))
        at += len(form) + has_space
    if at < len(text):
        raise ValueError(f"the tokens must spell the text, and they lack {text[at:][:20]!r}")
    return _rebuilt(record, tokens)


def split(record: Record, letters: int) -> tuple[Record, Record]:
    """Splits a sentence after that many letters. A token that lies across the place is cut too."""
    first, second = list[SurfaceToken](), list[SurfaceToken]()
    for token in surface_tokens(record):
        places = [at for at, letter in enumerate(token.form) if not letter.isspace()]
        if 0 < letters < len(places):
            left, right = token.form[: places[letters]], token.form[places[letters] :]
            first.append(SurfaceToken(left.rstrip(), [Token(left.rstrip())], left != left.rstrip()))
            second.append(SurfaceToken(right, [Token(right)], token.has_space))
        else:
            (first if letters > 0 else second).append(token)
        letters -= len(places)
    if not first or not second:
        raise ValueError("a sentence can be split only between two of its tokens")
    return _rebuilt(record, first), record_of(second)


def joined(first: Record, second: Record) -> Record:
    """Joins two sentences into one, which has the comments of the first."""
    return _rebuilt(first, [*surface_tokens(first), *surface_tokens(second)])


def _rebuilt(record: Record, tokens: Sequence[SurfaceToken]) -> Record:
    return replace(record_of(tokens), comments=[line for line in record.comments if not _is_about_the_text(line)])
