"""CoNLL-U, and CoNLL-U Plus, whose first line names its columns (universaldependencies.org/format.html).

A record's tokens are tidied for look-up. Its rows and comments are the file's own, and are written back as they were.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain
from operator import itemgetter
from typing import TextIO

from purepos.errors import CorpusError
from purepos.formats.record import CONLLU_COLUMNS, Record
from purepos.formats.rows import filled_rows, is_other_id, text_of_rows
from purepos.formats.sentence_ids import SentenceIds
from purepos.formats.text import tidy
from purepos.tokens import Token, normalise, sorted_features

COLUMNS_LINE = re.compile(r"#\s*global\.columns\s*=(.*)")
# "_" under FEATS is "no features" unless the file gives none at all, judged by this many first sentences.
FEATS_LOOKAHEAD = 1000

_TOKEN_COLUMNS = ("FORM", "LEMMA", "UPOS", "XPOS", "FEATS")
_is_text_comment = re.compile(r"#\s*text\s*=").match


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
        if line[:1] == "\ufeff":  # files that were joined have one at each start
            line = line.lstrip("\ufeff").strip()
        cells = line.split("\t")
        if len(cells) == 1 and not tidy(line).strip():
            if record.tokens:
                record.columns = columns
                yield record
                record = Record([])
            elif record.rows:
                raise CorpusError(f"{name}, line {number - 1}: this sentence has no words")
            continue
        # Where the form comes first it may start with "#", and only the tabs tell it from a comment.
        if line[0] == "#" and (id_at == 0 or len(cells) != len(columns) or len(columns) == 1):
            if match := COLUMNS_LINE.match(tidy(line)):
                columns = tuple(match[1].split())
                if "FORM" not in columns:
                    raise CorpusError(f"{name}, line {number}: global.columns names no FORM")
                pick, id_at = _picker(columns), columns.index("ID") if "ID" in columns else -1
            if not match or columns == CONLLU_COLUMNS:
                record.comments.append(line)
            continue
        if len(cells) != len(columns):
            raise CorpusError(
                f"{name}, line {number}: expected {len(columns)} tab-separated columns, found {len(cells)}"
            )
        if " " in line or "\xa0" in line or "" in cells:
            cells = [cell.strip() or "_" for cell in cells]
        record.rows.append(cells)
        if id_at >= 0 and not cells[id_at].isascii():
            cells[id_at] = tidy(cells[id_at])
        if id_at < 0 or cells[id_at] == str(len(record.tokens) + 1):
            try:
                record.tokens.append(_token(*pick([*cells, "_"])))
            except ValueError as error:
                raise CorpusError(f"{name}, line {number}: {error}") from None
        elif not is_other_id(cells[id_at]):
            raise CorpusError(
                f"{name}, line {number}: expected ID {len(record.tokens) + 1}, found {cells[id_at]!r}"
                + ("; is the blank line between sentences missing?" if cells[id_at] == "1" else "")
            )


def _picker(columns: tuple[str, ...]) -> "itemgetter[tuple[int, ...]]":
    """Takes a token's cells from a row that has an extra "_" at its end, for the columns that are missing."""
    return itemgetter(*(columns.index(column) if column in columns else -1 for column in _TOKEN_COLUMNS))


@lru_cache(maxsize=1 << 16)
def _token(form: str, lemma: str, upos: str, xpos: str, feats: str) -> Token:
    return Token(normalise(form), None if lemma == "_" != form else normalise(lemma), *_tag(upos, xpos, feats))


@lru_cache(maxsize=1 << 14)
def _tag(*cells: str) -> tuple[str | None, str | None, str]:
    upos, xpos, feats = (tidy(cell).replace(" ", "") or "_" for cell in cells)
    if feats != "_" and not all(all(feature.partition("=")) for feature in feats.split("|")):
        raise ValueError(f"FEATS must be Name=Value pairs separated by |, not {feats!r}")
    return None if upos == "_" else upos, None if xpos == "_" else xpos, sorted_features(feats)


def write(records: Iterable[Record], output: TextIO, plus: bool = False) -> None:
    """Columns beyond CoNLL-U's ten stay columns in CoNLL-U Plus, and go into MISC otherwise."""
    columns, ids = CONLLU_COLUMNS, SentenceIds()
    for number, record in enumerate(records):
        if plus and not number:
            columns = extended_columns(record)
            output.write(f"# global.columns = {' '.join(columns)}\n")
        comments, body = sentence_parts(record, columns)
        output.write(joined(comments, body, ids, is_first=not (number or plus)))


def sentence_parts(record: Record, columns: tuple[str, ...] = CONLLU_COLUMNS) -> tuple[list[str], str]:
    """A sentence's comments, with the "# text" that UD asks for, and all its other lines."""
    rows, comments = rows_of(record, columns), record.comments
    if not any(map(_is_text_comment, comments)):
        comments = [*comments, f"# text = {text_of_rows(rows)}"]
    return comments, "\n".join(map("\t".join, rows)) + "\n\n"


def joined(comments: Sequence[str], body: str, ids: SentenceIds, is_first: bool = False) -> str:
    """The text of the next sentence of a file. Only a file's first line may name its columns."""
    kept = [line for at, line in enumerate(comments) if (is_first and not at) or not COLUMNS_LINE.match(line)]
    return "\n".join([*ids.named(kept), body])


def extended_columns(record: Record) -> tuple[str, ...]:
    """CoNLL-U's ten, and then the record's others."""
    return (*CONLLU_COLUMNS, *(column for column in record.columns if column not in CONLLU_COLUMNS))


def rows_of(record: Record, columns: tuple[str, ...]) -> list[list[str]]:
    """The sentence's lines under these columns, which start with CoNLL-U's ten."""
    is_in_order = record.rows and record.columns == columns
    return filled_rows(record.rows if is_in_order else _rearranged(record, columns), record.tokens)


def _rearranged(record: Record, columns: tuple[str, ...]) -> Iterator[list[str]]:
    extra = [column for column in record.columns if column not in columns]
    for row in record.rows or [[]] * len(record.tokens):
        cells = dict(zip(record.columns, row, strict=False))
        if notes := [f"{key}={cells[key].replace('|', '%7C')}" for key in extra if cells.get(key, "_") != "_"]:
            cells["MISC"] = "|".join(notes if cells.get("MISC", "_") == "_" else [cells["MISC"], *notes])
        yield [cells.get(column, "_") for column in columns]
