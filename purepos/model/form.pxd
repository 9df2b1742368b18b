cimport cython
from libc.stdint cimport int64_t, uint64_t

from purepos.model.word cimport Word

cdef enum:  # what a token says of the sentence around it
    CAPITALISED = 1
    HAS_LETTER = 2
    OPENS = 4  # a capital after it says nothing
    STOP = 8  # ends most of its sentences in the corpus
    CLOSER = 16  # a closing bracket
    PAUSE = 32
    STARTS_LOWER = 64
    STARTS_ALPHANUMERIC = 128
    OPENER = 256  # capitalised, and seldom for any reason but starting a sentence
    DOTTED = 512  # ends in a full stop, which may end the sentence too: "stb."
    SHEDS_STOP = 1024  # and there the stop would be no part of the word: "1999."
    HOLDS_STOP = 2048  # and it is seldom anything else: "út."
    HAS_LOWER = 4096
    STARTS_UPPER = 8192
    QUOTE = 16384
    SELDOM_CAPITALISED = 32768  # but it is here
    ORDINARY = 65536  # its own standard spelling, by its characters alone
    HAS_UPPER = 131072
    ENDS = 262144  # a final mark that the corpus lacks, so it shows nothing of what may follow one

cpdef enum Boundary:  # what is known of a sentence starting at a word, in the numbers that spaCy uses
    INSIDE = -1
    UNDECIDED = 0
    START = 1

cpdef enum Column:  # of the array that has a row for each word of a text
    CODE  # see `coded_tagger`
    BOUNDARY
    SPACE_AFTER


@cython.final
cdef class Form:
    cdef str text
    cdef int traits
    cdef object mark  # its `Token`, if it is a mark that the HMM must not see
    cdef unsigned int uses  # lately, for the cache
    cdef int was_pending  # a bit each for `plain` and `opening`
    cdef Word plain, opening, closing, recased


cdef inline int traits_at(list forms, Py_ssize_t at) noexcept:
    return (<Form>forms[at]).traits if 0 <= at < len(forms) else 0


cdef bint is_headline(list forms) noexcept
cdef bint lacks_capitals(list forms, int least_words) noexcept
cdef void guess_starts(list forms, uint64_t[:, ::1] rows) noexcept
