cimport cython

from purepos.model.tags cimport Emissions
from purepos.model.word cimport Word
from purepos.support.hash_table cimport HashTable


@cython.final
cdef class CommonWords:
    cdef Emissions emissions
    cdef HashTable index  # of where each word starts in the block
    cdef const unsigned long long[::1] block

    cdef Word get(self, str text, bint is_opening)
