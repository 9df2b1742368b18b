"""Finds a passage's tagged tokens in its text again."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from purepos.formats.conllu import extended_columns, rows_of
from purepos.formats.record import CONLLU_COLUMNS, Record
from purepos.formats.surface import merged, surface_tokens
from purepos.tokens import Token

_pieces = re.compile(r"\S+?(?:\xad|(?=\s)|\Z)").findall


class Piece(NamedTuple):
    """What spaCy has as one Token: a word, or several that do not spell their token, with their annotation merged."""

    start: int
    end: int
    token: Token
    first_word: int  # its number in the sentence, from 0
    has_space: bool


class Finder:
    """Goes through one text from its start. Only whitespace and invisible marks lie between its tokens."""

    def __init__(self, text: str) -> None:
        self._text, self._done = text, 0

    def pieces(self, record: Record) -> list[Piece]:
        """Those of the next sentence."""
        found, number = list[Piece](), 0
        for form, words, has_space in _written_tokens(record, self._text):
            is_spelled = len(words) == 1 or "".join(word.form for word in words) == form
            for at, word in enumerate(words if is_spelled else [merged(form, words)], number):
                is_last = not is_spelled or at + 1 == number + len(words)
                found.append(Piece(*self.extent(word.form), word, at, has_space and is_last))
            number += len(words)
        return found

    def extent(self, form: str) -> tuple[int, int]:
        """That of the next token. Whitespace inside its form may stand for any other, or for a line's end."""
        start = -1
        for piece in (form,) if form.isalpha() else _pieces(form):
            at = self._text.index(piece, self._done)
            start, self._done = at if start < 0 else start, at + len(piece)
        return start if start >= 0 else self._done, self._done


def _written_tokens(record: Record, text: str) -> Iterator[tuple[str, Sequence[Token], bool]]:
    """A multiword token has the form of its range line, which `surface_tokens` tidies, if the text has that."""
    tokens = surface_tokens(record)
    if len(tokens) == len(record):
        return iter(tokens)
    ranges = (row[1] for row in rows_of(record, CONLLU_COLUMNS) if "-" in row[0])
    forms = (next(ranges, form) if len(words) > 1 else form for form, words, _ in tokens)
    pairs = zip(forms, tokens, strict=True)
    return (own if form == own.form or form not in text else own._replace(form=form) for form, own in pairs)


def with_token_ranges(records: list[Record], text: str, shift: int) -> list[Record]:
    """With TokenRange in the MISC of each token. The words of a multiword token have none."""
    finder, result = Finder(text), []
    for record in records:
        columns = extended_columns(record)
        rows, range_end = rows_of(record, columns), 0
        for row in rows:
            first, _, last = row[0].partition("-")
            if first.isdecimal() and int(first) > range_end:
                range_end, (start, end) = int(last or first), finder.extent(row[1])
                notes = (note for note in row[9].split("|") if note != "_" and not note.startswith("TokenRange="))
                row[9] = "|".join([*notes, f"TokenRange={shift + start}:{shift + end}"])
        result.append(replace(record, rows=rows, columns=columns))
    return result
