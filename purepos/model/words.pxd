cimport cython

from purepos.model.common_words cimport CommonWords
from purepos.model.form cimport Form
from purepos.model.tags cimport Emissions
from purepos.model.word cimport Word

cdef enum:
    MAX_CACHED_LENGTH = 100  # longer words would make a limit on their number meaningless


@cython.final
cdef class WordTable:
    cdef Emissions emissions
    cdef readonly CommonWords common_words
    cdef object spellings
    cdef frozenset stops
    cdef dict cache
    cdef Py_ssize_t limit

    cdef Form make(self, str text)
    cpdef Word lookup(self, str text, bint is_opening, dict allowed=*, bint is_weighted=*, list found=*)
    cdef Word special(self, Form form, bint is_shouted, bint is_closing)
    cdef Word word(self, Form form, bint is_opening)
    cpdef int prepare(self, list forms) except -1
    cpdef list words(self, list forms)
