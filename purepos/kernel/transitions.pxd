from libc.stdint cimport uint64_t

from .table cimport Key, Table

ctypedef uint64_t History  # the tags before a token, 16 bits each, the nearest lowest

cdef enum:  # the columns of a tagset's classes
    TAG
    CONSTRUCTION
    CATEGORY

cdef enum:
    MAX_LINKS = 16

cdef struct Link:  # one context of a back-off chain
    int length
    int levels[3]  # how finely each earlier tag is seen, the nearest first
    double doubt
    bint is_detail  # predicts the tag given its construction, not the construction

cdef struct Remembered:
    uint64_t ngram
    double ratio


cdef class Transitions:
    cdef const int[:, ::1] classes
    cdef double[::1] tag_counts, construction_counts
    cdef double total
    cdef Link links[MAX_LINKS]
    cdef int link_count
    cdef History mask
    cdef Table table
    cdef Remembered* memory

    cdef Key context(self, int link, History history, int construction) noexcept nogil
    cdef double compute(self, History history, int tag) noexcept nogil


cdef enum:
    MEMORY_BITS = 18


cdef inline double ratio(Transitions transitions, History history, int tag) noexcept nogil:
    """P(tag | history) / P(tag)."""
    cdef uint64_t ngram = ((history & transitions.mask) << 16 | tag) + 1
    cdef Remembered* slot = &transitions.memory[ngram * 0x9E3779B97F4A7C15ULL >> (64 - MEMORY_BITS)]
    if slot.ngram != ngram:
        slot[0] = Remembered(ngram, transitions.compute(history, tag))
    return slot.ratio
