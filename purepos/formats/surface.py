"""A sentence as it is written: its tokens with their spaces, where a token may be several words.

CoNLL-U records this in range lines such as "3-4 du", in SpaceAfter=No, and in the comment "# text".
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from purepos.formats.record import Record
from purepos.formats.rows import blank_rows, tokens_of_rows
from purepos.formats.text import tidy
from purepos.tokens import Token, distinct_features

_Plain: TypeAlias = tuple[str, Sequence[Token], bool]  # the fields of a `SurfaceToken`

_text_comment = re.compile(r"#\s*text\s*=(.*)").match
_starts_paragraph = re.compile(r"#\s*new(par|doc)\b").match


class SurfaceToken(NamedTuple):
    """A piece of the text with its words. Only a multiword token has more than one."""

    form: str
    words: Sequence[Token]
    has_space: bool = True  # after it


def surface_tokens(record: Record) -> list[SurfaceToken]:
    """The spaces are those of "# text" where the tokens spell it, and else those of SpaceAfter."""
    return list(map(SurfaceToken._make, surface_tuples(record)))


def surface_tuples(record: Record) -> list[_Plain]:
    """Returns what `surface_tokens` does as plain tuples, which are quicker to make."""
    tokens = _by_rows(record)
    text = next((found[1] for found in map(_text_comment, record.comments) if found), None)
    return (text and _respaced(tokens, tidy(text))) or tokens


def has_text(record: Record) -> bool:
    """Whether the sentence has a "# text" comment."""
    return any(map(_text_comment, record.comments))


def starts_paragraph(record: Record) -> bool:
    """Whether the sentence has a "# newpar" or "# newdoc" comment."""
    return any(map(_starts_paragraph, record.comments))


def text_of(tokens: Iterable[SurfaceToken]) -> str:
    """With a space after the last token too, if it has one."""
    return "".join(token.form + " " * token.has_space for token in tokens)


def paragraph_texts(records: Iterable[Record]) -> Iterator[str]:
    """The raw text of a corpus, a paragraph at a time."""
    held: list[str] = []
    for record in records:
        if held and starts_paragraph(record):
            yield "".join(held).rstrip()
            held = []
        held.append(text_of(surface_tokens(record)))
    if held:
        yield "".join(held).rstrip()


def record_of(tokens: Iterable[_Plain]) -> Record:
    """The sentence of `SurfaceToken`s, or of plain tuples like them, with its range lines and SpaceAfter notes."""
    words, rows = blank_rows(tokens)
    return Record(words, [], rows)


def merged(form: str, words: Sequence[Token]) -> Token:
    """The annotation of one Token for several words: all their lemmas, tags and features, and the first one's UPOS."""
    feats = distinct_features("|".join(word.feats for word in words if word.feats))
    return Token(
        form,
        " ".join(word.lemma for word in words if word.lemma) or None,
        words[0].upos,
        "_".join(filter(None, (word.xpos or word.upos for word in words))) or None,
        None if all(word.feats is None for word in words) else feats,
    )


def spaced_record(words: Iterable[Token]) -> Record:
    """The sentence of words that have a space after each."""
    return record_of([SurfaceToken(word.form, (word,)) for word in words])


def _by_rows(record: Record) -> list[_Plain]:
    if record.rows and "ID" in record.columns:
        return tokens_of_rows(record.rows, record.columns, record.tokens)
    pairs = zip(record, record.annotations(), strict=True)
    return [(word.form, (word,), notes.get("SpaceAfter") != "No") for word, notes in pairs]


def _respaced(tokens: list[_Plain], text: str) -> list[_Plain] | None:
    text, at, found = " ".join(text.split()), 0, []
    for form, words, is_spaced in tokens:
        if not text.startswith(form, at):
            return None
        at += len(form)
        has_space = text[at] == " " if at < len(text) else is_spaced
        found.append((form, words, has_space))
        at += has_space
    return found if at >= len(text) else None
