"""The formats of PurePos and HunPos. Their single tag is a token's XPOS."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import TextIO

from purepos.errors import CorpusError
from purepos.formats.record import Record
from purepos.tokens import Token


def read_purepos(lines: Iterable[str], name: str, first_line: int = 1) -> Iterator[Record]:
    """A sentence a line: word#lemma#tag, separated by spaces."""
    for number, line in enumerate(lines, first_line):
        if items := line.split():
            yield Record([_purepos_token(item, name, number) for item in items])


def _purepos_token(item: str, name: str, number: int) -> Token:
    *parts, tag = item.split("#")
    # "#" has no escape, but a word that holds it mostly has a lemma that holds it as often.
    half = len(parts) // 2
    form, lemma = "#".join(parts[: len(parts) - half]), "#".join(parts[len(parts) - half :])
    if not (form and lemma and tag):
        raise CorpusError(f"{name}, line {number}: expected word#lemma#tag, found {item!r}")
    return Token(form, _spaced(lemma, form), xpos=tag)


def _spaced(lemma: str, form: str) -> str:
    return lemma if "_" in form else lemma.replace("_", " ").strip() or lemma


def blocks(lines: Iterable[str], first_line: int = 1) -> Iterator[list[tuple[int, str]]]:
    """The runs of lines between blank ones, stripped and numbered."""
    numbered = ((number, line.strip()) for number, line in enumerate(lines, first_line))
    return (list(run) for is_text, run in groupby(numbered, lambda pair: bool(pair[1])) if is_text)


def read_vertical(lines: Iterable[str], name: str, first_line: int = 1) -> Iterator[Record]:
    """A token a line: word, lemma and tag, separated by tabs."""
    for block in blocks(lines, first_line):
        rows = [_cells(line, "word, lemma and tag", 3, name, number) for number, line in block]
        yield Record([Token(row[0], _spaced(row[1], row[0]), xpos=row[2]) for row in rows])


def read_hunpos(lines: Iterable[str], name: str, first_line: int = 1) -> Iterator[Record]:
    """A token a line: word and tag, separated by a tab. Further columns are ignored."""
    for block in blocks(lines, first_line):
        rows = [_cells(line, "word and tag", 2, name, number) for number, line in block]
        yield Record([Token(row[0], xpos=row[1]) for row in rows])


def _cells(line: str, wanted: str, width: int, name: str, number: int) -> list[str]:
    cells = [cell.strip() for cell in line.split("\t")]
    if len(cells) < width or not all(cells[:width]):
        raise CorpusError(
            f"{name}, line {number}: expected {wanted} separated by tabs, found {line[:80]!r}; is it another format?"
        )
    return cells


def single_tag(token: Token) -> str:
    """XPOS where there is one, or else UPOS and FEATS joined."""
    return token.xpos or "|".join(filter(None, (token.upos, token.feats))) or "_"


def purepos_line(tokens: Iterable[Token]) -> str:
    """A sentence as word#lemma#tag items."""
    return " ".join("#".join(re.sub(r"\s", "_", cell) for cell in _triple(token)) for token in tokens)


def vertical_lines(tokens: Iterable[Token]) -> str:
    """A sentence as lines of word, lemma and tag."""
    return "".join("\t".join(" ".join(cell.split()) for cell in _triple(token)) + "\n" for token in tokens)


def _triple(token: Token) -> tuple[str, str, str]:
    return token.form, token.lemma or token.form, single_tag(token)


def write_purepos(records: Iterable[Record], output: TextIO) -> None:
    """Writes a sentence a line."""
    output.writelines(purepos_line(record) + "\n" for record in records)


def write_vertical(records: Iterable[Record], output: TextIO) -> None:
    """Writes a token a line, with a blank line after each sentence."""
    output.writelines(vertical_lines(record) + "\n" for record in records)


def write_hunpos(records: Iterable[Record], output: TextIO) -> None:
    """Writes a word and its tag on each line, with a blank line after each sentence."""
    for record in records:
        output.writelines(f"{' '.join(token.form.split())}\t{single_tag(token)}\n" for token in record)
        output.write("\n")
