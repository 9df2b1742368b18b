"""The formats of PurePos and HunPos. Their single tag is a token's XPOS."""

import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import TextIO

from purepos.errors import CorpusError
from purepos.formats.record import Record
from purepos.formats.text import tidy
from purepos.tokens import Token, normalise

_MARKUP = r"<[/?!]?[A-Za-z-][^<>\t]{0,1000}>"
is_markup = re.compile(_MARKUP).fullmatch
_items = re.compile(rf"{_MARKUP}(?!\S)|\S+(?:[\xa0\u202f]+\S+)*").findall
_no_break_separator = re.compile(r"(?<!\d)[\xa0\u202f]|[\xa0\u202f](?!\d)")
_no_break_spaces = re.compile("([\xa0\u202f])")
_LEAST_ROWS, _MANY_ROWS = 5, 50  # to tell lemmas from tags by


def items_of(line: str) -> list[str]:
    """The tokens and the markup of a line, tidied. A no-break space is part of a token, unless there is no other."""
    if not line.isascii():
        line = "".join(piece if piece.isspace() else tidy(piece) for piece in _no_break_spaces.split(line)).strip()
        if " " not in line and "\t" not in line:
            line = _no_break_separator.sub(" ", line)
    return _items(line)


def read_purepos(lines: Iterable[str], name: str, first_line: int = 1) -> Iterator[Record]:
    """A sentence a line: word#lemma#tag, separated by spaces. Markup such as <s> is skipped."""
    for number, line in enumerate(lines, first_line):
        if items := [item for item in items_of(line) if not is_markup(item)]:
            yield Record([_purepos_token(item, name, number) for item in items])


def _purepos_token(item: str, name: str, number: int) -> Token:
    *parts, tag = item.split("#")
    # "#" has no escape, but a word that holds it mostly has a lemma that holds it as often.
    half = len(parts) // 2
    form, lemma = "#".join(parts[: len(parts) - half]), "#".join(parts[len(parts) - half :])
    if not (form and lemma and tag):
        raise CorpusError(f"{name}, line {number}: expected word#lemma#tag, found {item!r}")
    return Token(normalise(form), spaced_lemma(normalise(lemma), form), xpos=tag)


def spaced_lemma(lemma: str, form: str) -> str:
    """These formats write "_" for a space."""
    return lemma if "_" in form else lemma.replace("_", " ").strip() or lemma


def blocks(lines: Iterable[str]) -> Iterator[list[tuple[int, str]]]:
    """Yields the runs of lines between blank ones, tidied and numbered."""
    numbered = ((number, tidy(line).strip()) for number, line in enumerate(lines, 1))
    return (list(run) for is_text, run in groupby(numbered, lambda pair: bool(pair[1])) if is_text)


def vertical_format(lines: Sequence[str], name: str) -> str:
    """Whether these first lines are "vertical" or "hunpos". A HunPos file may have further columns after its tag."""
    rows = [line.casefold().split("\t") for line in lines if "\t" in line]
    if rows and len(rows[0]) == 2:
        return "hunpos"
    alike = sum(
        word == second or any(second[at : at + 2] in word for at in range(len(second) - 1)) for word, second, *_ in rows
    )
    words, seconds = ({row[column] for row in rows} for column in (0, 1))
    if (
        len(rows) < _LEAST_ROWS
        or 3 * alike > len(rows)
        or (len(rows) > _MANY_ROWS and 2 * len(seconds) > len(words) + 20)
    ):
        return "vertical"
    notice = f"the second column of {name} holds no lemmas, so it is read as the tag, as in HunPos"
    warnings.warn(f"{notice}; --columns names the columns", stacklevel=2)
    return "hunpos"


def single_tag(token: Token) -> str:
    """XPOS where there is one, or else UPOS and FEATS joined."""
    return token.xpos or "|".join(filter(None, (token.upos, token.feats))) or "_"


def purepos_line(tokens: Iterable[Token]) -> str:
    """A sentence as word#lemma#tag items."""
    return " ".join("#".join(re.sub(r"[^\S\xa0\u202f]", "_", cell) for cell in _triple(token)) for token in tokens)


def vertical_lines(tokens: Iterable[Token]) -> str:
    """A sentence as lines of word, lemma and tag."""
    return "".join("\t".join(" ".join(cell.split()) for cell in _triple(token)) + "\n" for token in tokens)


def _triple(token: Token) -> tuple[str, str, str]:
    return token.form, token.lemma or token.form, single_tag(token)


def write_purepos(records: Iterable[Record], output: TextIO) -> None:
    """Writes a sentence a line."""
    output.writelines(purepos_line(record) + "\n" for record in records)
