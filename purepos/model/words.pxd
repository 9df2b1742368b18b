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
    cdef readonly object spellings
    cdef object ordinary_letters, variant_of
    cdef public object mark_token, limit_word
    cdef frozenset stops
    cdef bint has_capitals
    cdef dict cache
    cdef Py_ssize_t limit

    cdef Form make(self, str text)
    cdef Form form(self, str text)
    cpdef Word lookup(self, str text, bint is_opening, dict allowed=*, bint is_weighted=*, list found=*)
    cdef Word as_listed(self, Word word, Form form, bint is_opening)
    cdef Word keep(self, Form form, bint is_opening, Word word)
    cdef Word special(self, Form form, bint is_recased, bint is_closing)
    cdef bint is_ordinary(self, str text) except -1
    cdef Word common(self, Form form, str text, bint is_opening)
    cdef Word word(self, Form form, bint is_opening)
    cpdef int prepare(self, list forms) except -1
    cpdef tuple strange(self, list sentences, list words, double least_seen)
    cpdef list words(self, list forms, bint is_text_caseless=*)
