from .emissions cimport Emissions, Word

cdef enum:  # what a token says of the sentence around it
    CAPITALISED = 1
    HAS_LETTER = 2
    OPENS = 4  # a capital after it says nothing
    STOP = 8  # ends most of its sentences in the corpus
    CLOSER = 16  # a closing bracket or quote
    PAUSE = 32
    STARTS_LOWER = 64
    STARTS_ALPHANUMERIC = 128

cdef enum:
    MAX_CACHED_LENGTH = 100  # longer words would make a limit on their number meaningless


cdef class Form:
    cdef str text
    cdef int traits
    cdef Word plain, opening


cdef class Forms:
    cdef Emissions emissions
    cdef object normalise
    cdef frozenset stops
    cdef dict cache
    cdef Py_ssize_t limit

    cdef Form make(self, str text)
    cpdef list words(self, list forms)


cdef bint seems_start(list forms, Py_ssize_t at) noexcept
