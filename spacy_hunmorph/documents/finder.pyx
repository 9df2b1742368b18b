"""Finds a passage's tagged tokens in its text again."""

import re

from purepos.formats.conllu import rows_of
from purepos.formats.record import CONLLU_COLUMNS
from purepos.formats.surface import merged, surface_tuples

cimport cython
from cpython.unicode cimport PyUnicode_Find

cdef object parts_of = re.compile(r"\S+?(?:\xad|(?=\s)|\Z)").findall


@cython.final
@cython.no_gc
cdef class Piece:
    """A piece is what spaCy has as one Token: a word, or several that do not spell their token, merged into one."""


@cython.final
cdef class Finder:
    """The finder goes through one text from its start. Only whitespace and invisible marks lie between its tokens."""

    def __init__(self, str text not None):
        self.text = text

    cpdef list pieces(self, record, bint with_spaces=False):
        """Returns the pieces of the next sentence. Their `has_space` is to be trusted only `with_spaces`."""
        cdef list found = []
        cdef Py_ssize_t at, count, number = 0
        if not with_spaces and len(record.rows) <= len(record.tokens):  # no token is several words
            return [self.piece(word, at, True) for at, word in enumerate(record.tokens)]
        for form, words, has_space in written_tokens(record, self.text):
            count = len(words)
            if count == 1 or "".join([word.form for word in words]) == form:
                for at in range(count):
                    found.append(self.piece(words[at], number + at, has_space and at + 1 == count))
            else:
                found.append(self.piece(merged(form, words), number, has_space))
            number += count
        return found

    def extent(self, str form not None):
        """Returns the offsets at which the next token starts and ends."""
        start = self.move_past(form)
        return start, self.done

    cdef Piece piece(self, token, Py_ssize_t first_word, bint has_space):
        cdef Piece piece = Piece.__new__(Piece)
        piece.start = self.move_past(token[0])
        piece.end, piece.token, piece.first_word, piece.has_space = self.done, token, first_word, has_space
        return piece

    cdef Py_ssize_t move_past(self, str form) except -1:
        """Returns where the form starts. Whitespace inside it may stand for any other, or for a line's end."""
        if is_whole(form):
            return self.move_past_part(form)
        starts = [self.move_past_part(part) for part in parts_of(form)]
        return starts[0] if starts else self.done

    cdef Py_ssize_t move_past_part(self, str part) except -1:
        cdef Py_ssize_t start = PyUnicode_Find(self.text, part, self.done, len(self.text), 1)
        if start < 0:
            raise ValueError(f"the token {part!r} is not in its text")
        self.done = start + len(part)
        return start


cdef bint is_whole(str form) noexcept:
    cdef Py_UCS4 letter
    for letter in form:
        if letter == "\xad" or letter.isspace():
            return False
    return True


cdef list written_tokens(record, str text):
    """A multiword token has the form of its range line, which `surface_tuples` tidies, if the text has that."""
    cdef list tokens = surface_tuples(record)
    if len(tokens) != len(record.tokens):
        ranges = iter([row[1] for row in rows_of(record, CONLLU_COLUMNS) if "-" in row[0]])
        for at, (form, words, has_space) in enumerate(tokens):
            if len(words) > 1 and (written := next(ranges, form)) in text:
                tokens[at] = written, words, has_space
    return tokens
