from libc.stdint cimport uint8_t, uint16_t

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

cdef enum LetterClass:  # stored rescorers depend on these numbers
    VOWEL = 1
    CONSONANT
    CAPITAL
    DIGIT
    MARK

cdef enum:
    TABULATED = 0x500  # letters: Latin, Greek and Cyrillic

cdef uint16_t LOWER_CASES[TABULATED]
cdef uint8_t LETTER_CLASSES[TABULATED]

cdef extern from "Python.h":
    Py_UCS4 Py_UNICODE_TOLOWER(Py_UCS4 letter) nogil
    Py_UCS4 letter_at "PyUnicode_READ_CHAR"(str text, Py_ssize_t at)  # unlike text[at], it is no call


cdef inline Py_UCS4 lower(Py_UCS4 letter) noexcept nogil:
    return LOWER_CASES[<unsigned int>letter] if <unsigned int>letter < TABULATED else Py_UNICODE_TOLOWER(letter)


cdef inline int letter_class(Py_UCS4 letter) noexcept:
    return LETTER_CLASSES[<unsigned int>letter] if <unsigned int>letter < TABULATED else class_of(letter)


cdef inline bint is_letter(Py_UCS4 letter) noexcept:
    return letter_class(letter) < CAPITAL or letter.isalpha()


cdef inline Key hash_letter(Key key, Py_UCS4 letter) noexcept nogil:
    return (key ^ <unsigned int>letter) * 0x100000001B3ULL + 0x9E3779B9ULL


cdef int class_of(Py_UCS4 letter) noexcept
cdef str normalised(str text)
cpdef Key text_key(str text) noexcept
cpdef Key folded_key(str text) noexcept
cdef Shape shape_of(str word, bint is_opening) noexcept
cdef bint has_letter(str word) noexcept
cdef bint is_alphabetic(str word) noexcept
cdef bint opens(str mark) noexcept
cdef void read_ending(str word, Ending* ending) noexcept
cdef void read_beginning(str word, Ending* beginning) noexcept
