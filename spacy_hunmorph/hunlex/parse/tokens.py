"""Cuts a grammar or a lexicon into statements of tokens."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from spacy_hunmorph.hunlex.errors import Place, Source, Warnings, error

WORD, KEYWORD, AFFIX, COMMA, NOT = "word", "keyword", "affix", ",", "!"

_LETTER = r"[^\s#;,!+]"
_TOKEN = re.compile(rf"""#.*|[;,!]|(?P<quoted>"(?:\\"|[^"\n])*")(?!{_LETTER})|{_LETTER}*\+{_LETTER}*|{_LETTER}+""")


class Token(NamedTuple):
    """A word, keyword, affix or sign of a description, with its position."""

    kind: str
    text: str
    source: Source
    offset: int

    @property
    def place(self) -> Place:
        return Place(self.source, self.offset)

    def is_keyword(self, name: str) -> bool:
        return self.kind == KEYWORD and self.text == name


def statements(source: Source, warnings: Warnings) -> Iterator[list[Token]]:
    """The tokens of each statement, without comments and semicolons."""
    tokens: list[Token] = []
    for found in _TOKEN.finditer(source.text):
        text, kind = found[0], WORD
        if found.lastgroup:
            text = text[1:-1].replace('\\"', '"')
        elif text[0] == "#":
            continue
        elif text == ";":
            if tokens:
                yield tokens
            tokens = []
            continue
        elif text in (COMMA, NOT):
            kind = text
        elif text[0] == '"' and text.count('"') == 1 and len(text) > 1:
            raise error(Place(source, found.start()), 'this quotation is not closed on its line; add a "')
        elif "+" in text:
            kind = AFFIX
        elif text == "ENDINPUT:":
            break
        elif text[-1] == ":" and len(text) > 1:
            kind, text = KEYWORD, text[:-1]
        tokens.append(Token(kind, text, source, found.start()))
    if tokens:
        warnings.add(
            source.name, tokens[-1].place, "the last statement has no final semicolon; it is read as if it had"
        )
        yield tokens
