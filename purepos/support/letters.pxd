from libc.stdint cimport uint16_t

from purepos.support.hash_table cimport Key

cpdef enum Shape:
    LOWER
    OPENING  # capitalised where any word would be
    TITLE  # capitalised inside a sentence
    CAPITALS
    MIXED  # "EU-ban", "iPhone"
    DIGITS
    SYMBOL
    SHAPE_COUNT

cdef enum:
    MAX_ENDING = 16

cdef struct Ending:  # a word's last letters, backwards, in lower case and with every digit as 0
    uint16_t letters[MAX_ENDING]

cdef extern from "Python.h":
    Py_UCS4 Py_UNICODE_TOLOWER(Py_UCS4 letter) nogil


cdef inline Py_UCS4 lower(Py_UCS4 letter) noexcept nogil:
    if letter < 128:
        return <unsigned int>letter + 32 if 65 <= letter <= 90 else letter
    return Py_UNICODE_TOLOWER(letter)


cdef inline Key hash_letter(Key key, Py_UCS4 letter) noexcept nogil:
    return (key ^ <unsigned int>letter) * 0x100000001B3ULL + 0x9E3779B9ULL


cpdef Key text_key(str text) noexcept
cpdef Key folded_key(str text) noexcept
cdef Shape shape_of(str word, bint is_opening) noexcept
cdef bint has_letter(str word) noexcept
cdef bint opens(str mark) noexcept
cdef void read_ending(str word, Ending* ending) noexcept
