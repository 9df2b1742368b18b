"""Lays out the Tokens of a Doc, and the words among them. In Python this would take longer than tagging them."""

import numpy as np

from libc.stdint cimport int64_t, uint64_t

from purepos.model.form cimport BOUNDARY, CODE, INSIDE, SPACE_AFTER, START, UNDECIDED

cdef enum:
    IS_BLANK = 3  # a column


def lay_out(str text not None, list starts not None, list ends not None, list sentence_starts not None, dict splits):
    """A `Segmentation` as spaCy wants it: the words, whether a space follows each, and which start a sentence.

    Any whitespace but that one space is a token too, so the words and spaces spell the text.
    """
    cdef list words = [], spaces = [], firsts = []
    cdef Py_ssize_t at, start, end, done = 0, sentence = 0, length = len(text)
    if len(ends) != len(starts):
        raise ValueError("each token needs its end")
    for at in range(len(starts)):
        start, end = starts[at], ends[at]
        if not done <= start < end <= length:
            raise ValueError("the tokens are not in order")
        if done < start:
            add_gap(text[done:start], words, spaces)
        if sentence < len(sentence_starts) and sentence_starts[sentence] == at:
            firsts.append(len(words))
            sentence += 1
        word = text[start:end]
        if splits and at in splits and "".join(splits[at].words) == word:
            words.extend(splits[at].words)
            spaces.extend([False] * (len(splits[at].words) - 1))
        else:
            words.append(word)
        done = end + (end < length and text[end] == " ")
        spaces.append(done > end)
    if done < length:
        add_gap(text[done:], words, spaces)
    return words, spaces, firsts


cdef int add_gap(str gap, list words, list spaces) except -1:
    """A gap may hold invisible characters, which are no whitespace. Each is a token."""
    cdef Py_ssize_t end, start = 0
    cdef bint has_space
    while start < len(gap):
        end = start + 1
        while gap[start].isspace() and end < len(gap) and gap[end].isspace():
            end += 1
        has_space = end < len(gap) and gap[end] == " "
        words.append(gap[start:end])
        spaces.append(has_space)
        start = end + has_space
    return 0


def survey(uint64_t[:, ::1] rows not None, bytes blanks not None):
    """Tells whether any Token is no word, and whether any lacks its boundary.

    A row has the columns of `form.Column`, and then one that is set for whitespace. It is also set here for the codes
    in `blanks`, which are in order.
    """
    cdef const uint64_t* codes = <const uint64_t*><const char*>blanks
    cdef Py_ssize_t at, low, size
    cdef bint has_blank = False, is_open = False
    for at in range(rows.shape[0]):
        low, size = 0, len(blanks) // sizeof(uint64_t)
        while size > 1:
            low, size = low + size // 2 * (codes[low + size // 2] <= rows[at, <int>CODE]), size - size // 2
        rows[at, IS_BLANK] |= codes[low] == rows[at, <int>CODE]
        has_blank |= rows[at, IS_BLANK] != 0
        is_open |= rows[at, <int>BOUNDARY] == UNDECIDED
    return has_blank, is_open


def word_rows(uint64_t[:, ::1] tokens not None, dict merged not None):
    """Returns a row for each word from one for each Token, and the position of each word's Token.

    `merged` has, by its position, the codes of the words of each Token that is several.
    """
    cdef Py_ssize_t at, part, size = tokens.shape[0] + sum(map(len, merged.values())), count = 0
    words, positions = np.empty((size, IS_BLANK), np.uint64), np.empty(size, np.intp)
    cdef uint64_t[:, ::1] rows = words
    cdef Py_ssize_t[::1] places = positions
    cdef bint is_start = False  # a sentence may start with whitespace; the start then belongs to its first word
    cdef list codes
    for at in range(tokens.shape[0]):
        is_start |= tokens[at, <int>BOUNDARY] == START
        codes = merged.get(at) if merged else None
        if codes is None and tokens[at, IS_BLANK]:
            if count:
                rows[count - 1, <int>SPACE_AFTER] = True
            continue
        for part in range(1 if codes is None else len(codes)):
            rows[count, <int>CODE] = tokens[at, <int>CODE] if codes is None else codes[part]
            rows[count, <int>BOUNDARY] = <int64_t>INSIDE if part else START if is_start else tokens[at, <int>BOUNDARY]
            rows[count, <int>SPACE_AFTER], places[count] = False, at
            count += 1
        rows[count - 1, <int>SPACE_AFTER], is_start = tokens[at, <int>SPACE_AFTER], False
    return words[:count], positions[:count]


def boundaries(Py_ssize_t length, list starts not None):
    """Returns a `Boundary` for each Token of a Doc, given the starts of its sentences. The first is always at 0."""
    result = np.empty(length, np.uint64)
    cdef uint64_t[::1] marks = result
    cdef Py_ssize_t at
    for at in range(length):
        marks[at] = <int64_t>(INSIDE if at else START)
    for at in starts[1:]:
        marks[at] = START
    return result
