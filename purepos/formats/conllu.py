"""CoNLL-U, and CoNLL-U Plus, whose first line names its columns (universaldependencies.org/format.html).

A record's tokens are tidied for look-up. Its rows and comments are the file's own, and are written back as they were.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import TextIO

from purepos.formats.conllu_lines import COLUMNS_LINE, read_verbatim
from purepos.formats.record import CONLLU_COLUMNS, Record
from purepos.formats.rows import filled_rows, text_of_rows
from purepos.formats.sentence_ids import SentenceIds
from purepos.tokens import Token

# "_" under FEATS is "no features" unless the file gives none at all, judged by this many first sentences.
FEATS_LOOKAHEAD = 1000

_is_text_comment = re.compile(r"#\s*text\s*=").match


def read(lines: Iterable[str], name: str, first_line: int = 1) -> Iterator[Record]:
    """The sentences of a file. `name` and `first_line` are for error messages."""
    records = read_verbatim(lines, name, first_line)
    held: list[Record] = []
    try:
        for record in records:
            held.append(record)
            if any(token.feats for token in record.tokens) or len(held) >= FEATS_LOOKAHEAD:
                break
    except ValueError:  # the sentences before a fault come out, wherever the file was cut into batches
        yield from map(_with_feats_unknown, held)
        raise
    has_features = bool(held) and any(token.feats for token in held[-1].tokens)
    yield from chain(held, records) if has_features else map(_with_feats_unknown, chain(held, records))


def _with_feats_unknown(record: Record) -> Record:
    """A sentence that has no features at all gets them marked as not annotated."""
    if not any(token.feats for token in record.tokens):
        record.tokens = without_features(record.tokens)
    return record


def without_features(tokens: Iterable[Token]) -> list[Token]:
    """The tokens with FEATS marked as not annotated."""
    return [Token(form, lemma, upos, xpos) for form, lemma, upos, xpos, _ in tokens]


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
    if "global.columns" in "".join(comments):
        comments = [line for at, line in enumerate(comments) if (is_first and not at) or not COLUMNS_LINE.match(line)]
    return "\n".join([*ids.named(comments), body])


def extended_columns(record: Record) -> tuple[str, ...]:
    """CoNLL-U's ten, and then the record's others."""
    if record.columns == CONLLU_COLUMNS:
        return CONLLU_COLUMNS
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
