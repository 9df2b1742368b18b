"""The short way for a word that is all in lower case, or has only a first capital, and needs no conversion.

Such words are most of any text, and Python's share of their look-up would cost more than the search.
"""

from unicodedata import category, is_normalized

from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData

from .compounds cimport OPTION_CAPITALISED, OPTION_RECASED, OPTION_TITLE
from .tables cimport MAX_WORD, Tables
from .word_search cimport accepts

cdef extern from "Python.h":
    Py_UCS4 Py_UNICODE_TOLOWER(Py_UCS4 letter) nogil

cdef enum:  # bits for the kinds of characters
    KNOWN = 1
    LETTER = 2
    CAPITAL = 4
    BREAK = 8
    SPECIAL = 16
    COMPOSING = 32  # it may join its neighbour when accents are composed

cdef enum:
    CHARACTERS = 0x10000


cdef class PlainWords:
    """`is_special` tells the characters that need more than this, and `in_full` checks any word."""

    cdef Tables tables
    cdef object is_special, break_letters, in_full
    cdef unsigned char kinds[CHARACTERS]  # each is worked out when it is first met

    def __init__(self, Tables tables not None, is_special, break_letters, in_full):
        self.tables, self.is_special, self.break_letters, self.in_full = tables, is_special, break_letters, in_full

    cdef int kind_of(self, Py_UCS4 letter) except -1:
        cdef unsigned int code = letter
        if code >= CHARACTERS:
            return SPECIAL
        if not self.kinds[code]:
            self.kinds[code] = (
                KNOWN | LETTER * letter.isalpha() | CAPITAL * (Py_UNICODE_TOLOWER(letter) != letter)
                | BREAK * (chr(code) in self.break_letters) | SPECIAL * bool(self.is_special(chr(code)))
                | COMPOSING * (category(chr(code))[0] == "M" or 0x1100 <= code <= 0x11ff)
            )
        return self.kinds[code]

    def accepts(self, str word not None):
        """Whether the word is right."""
        cdef Py_UCS4 lowered[MAX_WORD]
        cdef Py_ssize_t i, length = len(word)
        cdef int count, first, rest = 0
        if not 0 < length <= MAX_WORD:
            return self.in_full(word)
        first = self.kind_of(word[0])
        for i in range(1, length):
            rest |= self.kind_of(word[i])
        if (first | rest) & SPECIAL or rest & CAPITAL or not (first | rest) & LETTER:
            return self.in_full(word)
        if (first | rest) & COMPOSING and not is_normalized("NFC", word):
            return self.in_full(word)
        count = accepts(self.tables, word, OPTION_CAPITALISED | OPTION_TITLE if first & CAPITAL else 0)
        if not count and first & CAPITAL:
            for i in range(length):
                lowered[i] = Py_UNICODE_TOLOWER(word[i])
            lower = PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, lowered, length)
            count = accepts(self.tables, lower, OPTION_CAPITALISED | OPTION_RECASED)
        return self.in_full(word) if not count and (first | rest) & BREAK else count > 0
