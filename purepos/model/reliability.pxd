cimport cython

from purepos.model.vocabulary cimport Analysis, Observation
from purepos.support.hash_table cimport HashTable, Key


@cython.final
cdef class Reliability:
    cdef readonly HashTable table
    cdef const int[:, ::1] classes

    cdef int count(
        self, const Observation* observed, int shape, int tag, Key lemma, bint is_name, int sign
    ) except -1 nogil
    cdef int count_mark(self, str word, Key lemma, int sign) except -1
    cdef double of_analysis(self, const Analysis* analysis, int tag) noexcept
    cdef double of_mark(self, str word, Py_ssize_t at) noexcept
    cdef double of_capital(self, const Observation* observed, Key lemma, int tag) noexcept


cdef Py_ssize_t last_mark(str word) noexcept
