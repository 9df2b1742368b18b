from .table cimport Key, Table
from .transitions cimport History
from .vocabulary cimport Vocabulary

cdef struct Liking:
    unsigned int neighbour
    float ratio

cdef struct Likings:  # a word's, under one tag and on one side
    int start  # in the word's array; sorted by neighbour
    int count
    float otherwise


cdef class Neighbours:
    cdef const int[:, ::1] rows, classes
    cdef const long long[::1] counts
    cdef const int[::1] starts
    cdef Table usual
    cdef double doubt
    cdef int length
    cdef Liking* found
    cdef int found_count, found_capacity

    cdef unsigned int neighbour_of(self, History history) noexcept nogil
    cdef unsigned int neighbour_in(self, int row) noexcept nogil
    cdef Likings gather(self, Vocabulary vocabulary, int variant, int tag) except *


cdef inline double liking(const Liking* array, Likings likings, unsigned int neighbour) noexcept nogil:
    cdef int half, count = likings.count
    if not count:
        return likings.otherwise
    array += likings.start
    while count > 1:
        half = count >> 1
        array += half * (array[half].neighbour <= neighbour)
        count -= half
    return array.ratio if array.neighbour == neighbour else likings.otherwise
