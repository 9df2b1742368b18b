"""Reads the lines of CoNLL-U into sentences. In Python this would take longer than tagging them does."""

import re
from functools import lru_cache
from itertools import chain

from purepos.errors import CorpusError
from purepos.formats.record import CONLLU_COLUMNS, Record
from purepos.formats.rows import is_other_id
from purepos.formats.text import tidy
from purepos.tokens import Token, sorted_features

from purepos.formats.rows cimport numeral
from purepos.support.letters cimport normalised

COLUMNS_LINE = re.compile(r"#\s*global\.columns\s*=(.*)")

cdef enum:
    TOKEN_WIDTH = 5

cdef struct Places:  # of columns in a row; -1 for one that the file lacks
    int id
    int token[TOKEN_WIDTH]


def read_verbatim(lines, name, Py_ssize_t first_line=1):
    """Each sentence by itself, so "_" under FEATS is always "no features"."""
    cdef tuple columns = CONLLU_COLUMNS
    cdef Places places = places_in(columns)
    cdef list cells, tokens = [], comments = [], rows = []
    cdef Py_ssize_t number = first_line - 1
    cdef str line
    for given in chain(lines, [""]):
        line, number = given.strip(), number + 1
        if line and line[0] == "\ufeff":  # files that were joined have one at each start
            line = line.lstrip("\ufeff").strip()
        cells = line.split("\t")
        if len(cells) == 1 and not (line.startswith("#") or tidy(line).strip()):
            if tokens:
                yield Record(tokens, comments, rows, columns)
                tokens, comments, rows = [], [], []
            elif rows:
                raise CorpusError(f"{name}, line {number - 1}: this sentence has no words")
            continue
        # Where the form comes first it may start with "#", and only the tabs tell it from a comment.
        if line[0] == "#" and (places.id == 0 or len(cells) != len(columns) or len(columns) == 1):
            if match := COLUMNS_LINE.match(tidy(line)):
                columns = tuple(match[1].split())
                if "FORM" not in columns:
                    raise CorpusError(f"{name}, line {number}: global.columns names no FORM")
                places = places_in(columns)
            if not match or columns == CONLLU_COLUMNS:
                comments.append(line)
            continue
        try:
            if len(cells) != len(columns):
                raise ValueError(f"expected {len(columns)} tab-separated columns, found {len(cells)}")
            rows.append([cell.strip() or "_" for cell in cells] if has_loose_cell(line) else cells)
            add_token(tokens, rows[len(rows) - 1], &places)
        except ValueError as error:
            raise CorpusError(f"{name}, line {number}: {error}") from None


cdef Places places_in(tuple columns) except *:
    found = [columns.index(name) if name in columns else -1 for name in CONLLU_COLUMNS[:1 + TOKEN_WIDTH]]
    return Places(found[0], found[1:])


cdef bint has_loose_cell(str line) noexcept:
    """One that is empty, or may have a space at its edge."""
    cdef Py_UCS4 letter, last = 0
    for letter in line:
        if letter == " " or letter == "\xa0" or letter == last == "\t":
            return True
        last = letter
    return False


cdef int add_token(list tokens, list cells, const Places* places) except -1:
    """Unless the row is that of a multiword token or of an empty node."""
    if places.id >= 0 and cells[places.id] != (expected := numeral(len(tokens) + 1)):
        found = cells[places.id] = tidy(cells[places.id])
        if is_other_id(found):
            return 0
        if found != expected:
            hint = "; is the blank line between sentences missing?" if found == "1" else ""
            raise ValueError(f"expected ID {expected}, found {found!r}{hint}")
    cdef const int* at = &places.token[0]
    tokens.append(
        token_of(cell(cells, at[0]), cell(cells, at[1]), cell(cells, at[2]), cell(cells, at[3]), cell(cells, at[4]))
    )
    return 0


cdef inline cell(list cells, int at):
    return cells[at] if at >= 0 else "_"


@lru_cache(maxsize=1 << 16)
def token_of(str form, str lemma, upos, xpos, feats):
    words = normalised(form), None if lemma == "_" != form else normalised(lemma)
    return tuple.__new__(Token, words + tag_of(upos, xpos, feats))


@lru_cache(maxsize=1 << 14)
def tag_of(*cells):
    upos, xpos, feats = [tidy(text).replace(" ", "") or "_" for text in cells]
    if feats != "_" and not all([all(feature.partition("=")) for feature in feats.split("|")]):
        raise ValueError(f"FEATS must be Name=Value pairs separated by |, not {feats!r}")
    return None if upos == "_" else upos, None if xpos == "_" else xpos, sorted_features(feats)
