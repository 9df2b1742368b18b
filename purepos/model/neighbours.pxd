cimport cython

from purepos.model.transitions cimport CONSTRUCTION, History
from purepos.model.vocabulary cimport Vocabulary
from purepos.support.hash_table cimport HashTable, Key

cdef struct Ratio:
    unsigned int neighbour
    float ratio

cdef struct Ratios:  # a word's, under one tag and on one side
    int start  # in the word's array; sorted by neighbour
    int count
    float otherwise


@cython.final
cdef class RatioList:
    cdef Ratio* ratios
    cdef int count, capacity


@cython.final
cdef class Neighbours:
    cdef const int[:, ::1] rows, changed_rows, classes
    cdef const long long[::1] counts, changed_counts
    cdef public const int[::1] starts  # of each word's rows in the base
    cdef HashTable usual
    cdef double smoothing_weight
    cdef int length

    cdef unsigned int neighbour_in(self, const int* row) noexcept nogil
    cdef double take(self, RatioList into, const int* row, double count, int construction) except? -1
    cdef Ratios gather(self, RatioList into, Vocabulary vocabulary, int variant, int tag) except *


cdef inline unsigned int neighbour_of(Neighbours side, History history) noexcept nogil:
    cdef unsigned int neighbour = side.classes[history & 0xFFFF, <int>CONSTRUCTION]
    if side.length > 1:
        neighbour |= <unsigned int>side.classes[history >> 16 & 0xFFFF, <int>CONSTRUCTION] << 16
    return neighbour


cdef inline double likelihood_ratio(const Ratio* array, Ratios ratios, unsigned int neighbour) noexcept nogil:
    cdef int half, count = ratios.count
    if not count:
        return ratios.otherwise
    array += ratios.start
    while count > 1:
        half = count >> 1
        array += half * (array[half].neighbour <= neighbour)
        count -= half
    return array.ratio if array.neighbour == neighbour else ratios.otherwise
