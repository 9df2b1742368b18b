"""CoNLL-U, and CoNLL-U Plus, whose first line names its columns (universaldependencies.org/format.html)."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain
from operator import itemgetter
from typing import TextIO

from purepos.errors import CorpusError
from purepos.formats.record import CONLLU_COLUMNS, Record
from purepos.tokens import Token, sorted_features

COLUMNS_LINE = re.compile(r"#\s*global\.columns\s*=(.*)")
# "_" under FEATS is "no features" unless the file gives none at all, judged by this many first sentences.
FEATS_LOOKAHEAD = 1000

_TOKEN_COLUMNS = ("FORM", "LEMMA", "UPOS", "XPOS", "FEATS")
_is_other_id = re.compile(r"[0-9]+[-.][0-9]+\Z").match


def read(lines: Iterable[str], name: str, first_line: int = 1) -> Iterator[Record]:
    """The sentences of a file. `name` and `first_line` are for error messages."""
    records = read_verbatim(lines, name, first_line)
    held: list[Record] = []
    for record in records:
        held.append(record)
        if any(token.feats for token in record.tokens):
            yield from chain(held, records)
            return
        if len(held) >= FEATS_LOOKAHEAD:
            break
    for record in chain(held, records):
        if not any(token.feats for token in record.tokens):
            record.tokens = without_features(record.tokens)
        yield record


def without_features(tokens: Iterable[Token]) -> list[Token]:
    """The tokens with FEATS marked as not annotated."""
    return [Token(form, lemma, upos, xpos) for form, lemma, upos, xpos, _ in tokens]


def read_verbatim(lines: Iterable[str], name: str, first_line: int = 1) -> Iterator[Record]:
    """Each sentence by itself, so "_" under FEATS is always "no features"."""
    columns: tuple[str, ...] = CONLLU_COLUMNS
    pick, id_at = _picker(columns), 0
    record = Record([])
    for number, line in enumerate(chain(lines, [""]), first_line):
        line = line.strip()
        if not line:
            if record.tokens:
                record.columns = columns
                yield record
                record = Record([])
            elif record.rows:
                raise CorpusError(f"{name}, line {number - 1}: this sentence has no words")
            continue
        cells = line.split("\t")
        # Where the form comes first it may start with "#", and only the tabs tell it from a comment.
        if line[0] == "#" and (id_at == 0 or len(cells) != len(columns) or len(columns) == 1):
            if match := COLUMNS_LINE.match(line):
                columns = tuple(match[1].split())
                if "FORM" not in columns:
                    raise CorpusError(f"{name}, line {number}: global.columns names no FORM")
                pick, id_at = _picker(columns), columns.index("ID") if "ID" in columns else -1
            else:
                record.comments.append(line)
            continue
        if len(cells) != len(columns):
            raise CorpusError(
                f"{name}, line {number}: expected {len(columns)} tab-separated columns, found {len(cells)}"
            )
        if " " in line or "" in cells:
            cells = [cell.strip() or "_" for cell in cells]
        record.rows.append(cells)
        if id_at < 0 or cells[id_at] == str(len(record.tokens) + 1):
            try:
                record.tokens.append(_token(*pick([*cells, "_"])))
            except ValueError as error:
                raise CorpusError(f"{name}, line {number}: {error}") from None
        elif not _is_other_id(cells[id_at]):
            raise CorpusError(
                f"{name}, line {number}: expected ID {len(record.tokens) + 1}, found {cells[id_at]!r}"
                + ("; is the blank line between sentences missing?" if cells[id_at] == "1" else "")
            )


def _picker(columns: tuple[str, ...]) -> "itemgetter[tuple[int, ...]]":
    """Takes a token's cells from a row that has an extra "_" at its end, for the columns that are missing."""
    return itemgetter(*(columns.index(column) if column in columns else -1 for column in _TOKEN_COLUMNS))


@lru_cache(maxsize=1 << 16)
def _token(form: str, lemma: str, upos: str, xpos: str, feats: str) -> Token:
    return Token(form, None if lemma == "_" != form else lemma, *_tag(upos, xpos, feats))


@lru_cache(maxsize=1 << 14)
def _tag(*cells: str) -> tuple[str | None, str | None, str]:
    upos, xpos, feats = (cell.replace(" ", "") for cell in cells)
    if feats != "_" and not all(all(feature.partition("=")) for feature in feats.split("|")):
        raise ValueError(f"FEATS must be Name=Value pairs separated by |, not {feats!r}")
    return None if upos == "_" else upos, None if xpos == "_" else xpos, sorted_features(feats)


def write(records: Iterable[Record], output: TextIO, plus: bool = False) -> None:
    """Columns beyond CoNLL-U's ten stay columns in CoNLL-U Plus, and go into MISC otherwise."""
    header: tuple[str, ...] = ()
    for record in records:
        columns: tuple[str, ...] = CONLLU_COLUMNS
        if plus:
            columns += tuple(column for column in record.columns if column not in CONLLU_COLUMNS)
            if not header:
                header = columns
                output.write(f"# global.columns = {' '.join(columns)}\n")
        lines = [*record.comments, *map("\t".join, _rows(record, header or columns))]
        output.write("\n".join(lines) + "\n\n")


def standard_rows(record: Record) -> Iterator[list[str]]:
    """The sentence's lines as CoNLL-U's ten columns."""
    return _rows(record, CONLLU_COLUMNS)


def _rows(record: Record, columns: tuple[str, ...]) -> Iterator[list[str]]:
    tokens = enumerate(record.tokens, 1)
    for row in _rearranged(record, columns):
        if row[0].isdigit() or not _is_other_id(row[0]):
            number, token = next(tokens)
            cells = _cells(token)
            if None in token:
                cells = tuple(
                    old if new is None else cell for old, new, cell in zip(row[1:], token, cells, strict=False)
                )
            yield [str(number), *cells, *row[6:]]
        else:
            yield list(row)


def _rearranged(record: Record, columns: tuple[str, ...]) -> Iterator[list[str]]:
    """The rows under other columns, which start with CoNLL-U's ten."""
    if record.rows and record.columns == columns:
        yield from record.rows
        return
    extra = [column for column in record.columns if column not in columns]
    for row in record.rows or [[]] * len(record.tokens):
        cells = dict(zip(record.columns, row, strict=False))
        if notes := [f"{key}={cells[key].replace('|', '%7C')}" for key in extra if cells.get(key, "_") != "_"]:
            cells["MISC"] = "|".join(notes if cells.get("MISC", "_") == "_" else [cells["MISC"], *notes])
        yield [cells.get(column, "_") for column in columns]


@lru_cache(maxsize=1 << 16)
def _cells(token: Token) -> tuple[str, ...]:
    """A tab or a line break in a word must not start another cell or line."""
    return tuple(" ".join((value or "").split()) or "_" for value in token)
