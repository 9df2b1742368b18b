from libc.stdint cimport uint32_t, uint64_t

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
    uint32_t check  # with the slot's number, 50 bits of a hash
    float ratio


cdef class Transitions:
    cdef const int[:, ::1] classes
    cdef double[::1] tag_counts, construction_counts
    cdef const int[::1] stand_ins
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


cdef inline History settled(Transitions transitions, History history) noexcept nogil:
    """The history as it matters from the next tag on, when only the construction of its last tag will."""
    return history >> 16 << 16 | <History>transitions.stand_ins[history & 0xFFFF]


cdef inline uint64_t ngram_key(Transitions transitions, History history, int tag) noexcept nogil:
    return (((history & transitions.mask) << 16 | tag) + 1) * 0x9E3779B97F4A7C15ULL


cdef inline Remembered* slot_of(Transitions transitions, uint64_t key) noexcept nogil:
    return &transitions.memory[key >> (64 - MEMORY_BITS)]


cdef inline double ratio(Transitions transitions, History history, int tag) noexcept nogil:
    """P(tag | history) / P(tag)."""
    cdef uint64_t key = ngram_key(transitions, history, tag)
    cdef Remembered* slot = slot_of(transitions, key)
    cdef uint32_t check = <uint32_t>(key >> (32 - MEMORY_BITS))
    if slot.check != check or not slot.ratio:
        slot[0] = Remembered(check, transitions.compute(history, tag))
    return slot.ratio
