"""The rows of a CoNLL-U sentence, as lists of cells. In Python, making them would take longer than tagging does."""

import re

from purepos.support.caches import remember
from purepos.tokens import distinct_features

cimport cython

from purepos.support.letters cimport normalised

cdef enum:  # of a row
    ID = 0
    FORM = 1
    LEMMA = 2
    FEATS = 5
    MISC = 9

cdef enum:
    KEPT_FEATURE_CELLS = 1 << 14

is_other_id = re.compile(r"[0-9]+[-.][0-9]+\Z").match  # that of a multiword token or an empty node
cdef object is_range = re.compile(r"([0-9]+)-([0-9]+)\Z").match
cdef object spaces_in_cell = re.compile(r"\s{2,}|[^\S\xa0\u202f]")
cdef list NUMERALS = [str(number) for number in range(200)]
cdef dict feature_cells = {}


cdef str numeral(Py_ssize_t number):
    return <str>NUMERALS[number] if number < len(NUMERALS) else str(number)


def blank_rows(tokens):
    """The words of `SurfaceToken`s, and rows that hold only their IDs, ranges and spaces."""
    cdef list words = [], rows = []
    for form, own, has_space in tokens:
        misc = "_" if has_space else "SpaceAfter=No"
        if len(own) > 1:
            rows.append([f"{len(words) + 1}-{len(words) + len(own)}", form, "_", "_", "_", "_", "_", "_", "_", misc])
            misc = "_"
        for word in own:
            words.append(word)
            rows.append([numeral(len(words)), "_", "_", "_", "_", "_", "_", "_", "_", misc])
    return words, rows


def tokens_of_rows(rows, columns, words):
    """Undoes `blank_rows`: returns each token's form and words, and whether a space follows it."""
    cdef Py_ssize_t done = 0, id_at = columns.index("ID"), form_at = columns.index("FORM")
    cdef Py_ssize_t misc_at = columns.index("MISC") if "MISC" in columns else -1
    cdef list tokens = []
    for row in rows:
        misc = row[misc_at] if misc_at >= 0 else "_"
        has_space = misc == "_" or "SpaceAfter=No" not in misc
        if row[id_at] == numeral(done + 1):
            with cython.boundscheck(True):
                word = words[done]
            tokens.append((word[0], (word,), has_space))
            done += 1
        elif (found := is_range(row[id_at])) and done + 1 == int(found[1]) < int(found[2]) <= len(words):
            tokens.append((normalised(row[form_at]), words[done : int(found[2])], has_space))
            done = int(found[2])
    return tokens


def filled_rows(rows, tokens):
    """New rows, with each word's ID and columns. A column that a token leaves at None stays as it was."""
    cdef list row, filled = []
    cdef Py_ssize_t at, number = 0
    cdef str new, written = None
    cdef bint may_be_untidy
    following = iter(tokens).__next__
    for old in rows:
        filled.append(row := list(old))
        if len(row) <= FEATS:
            raise ValueError("a row lacks some of CoNLL-U's columns")
        if row[ID] != numeral(number + 1) and is_other_id(row[ID]):
            continue
        token, number = following(), number + 1
        row[ID] = numeral(number)
        for at in range(FORM, FEATS + 1):
            value = token[at - FORM]
            if value is None:
                continue
            new = features_cell(value) if at == FEATS and value else cell(value)
            # The token has the tidy spelling, and the file keeps its own.
            may_be_untidy = at <= LEMMA and (written := <str?>row[at]) != "_" and (at == FORM or not written.isascii())
            if not may_be_untidy or new == written or normalised(written) != value:
                row[at] = new
    return filled


cdef str features_cell(feats):
    found = feature_cells.get(feats)
    return found or remember(feature_cells, feats, cell(distinct_features(feats)), KEPT_FEATURE_CELLS)


cdef str cell(value):
    """A tab or a line break in a word must not start another cell or line."""
    cdef str text = value if type(value) is str else str.__str__(value)
    cdef Py_UCS4 letter
    for letter in text:
        if (letter <= " " or letter > "~") and letter.isspace():
            return spaces_in_cell.sub(" ", text.strip()) or "_"
    return text or "_"


def text_of_rows(list rows not None):
    """What the comment "# text" should say."""
    cdef list row, pieces = []
    cdef str misc, first, last
    range_end = 0
    for row in rows:
        if len(row) <= MISC:
            raise ValueError("a row lacks some of CoNLL-U's columns")
        first, last = row[ID], ""
        if "-" in first:
            first, _, last = first.partition("-")
        if "." not in first and not (range_end and int(first) <= range_end):
            misc, range_end = row[MISC], int(last) if last else 0
            pieces.append(row[FORM])
            if misc == "_" or (misc != "SpaceAfter=No" and "SpaceAfter=No" not in misc.split("|")):
                pieces.append(" ")
    return "".join(pieces).rstrip(" ")
