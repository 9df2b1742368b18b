cimport cython
from libc.stdint cimport uint32_t, uint64_t

from purepos.support.hash_table cimport HashTable, Key

ctypedef uint64_t History  # the tags before a token, 16 bits each, the nearest lowest

cdef enum:  # the columns of a tagset's classes
    TAG
    CONSTRUCTION
    CATEGORY
    LEXICAL_CLASS

cdef enum:
    MAX_BACKOFFS = 16

cdef struct Backoff:  # one context of a back-off chain
    int length
    int levels[3]  # how finely each earlier tag is seen, the nearest first
    double smoothing_weight
    bint is_detail  # predicts the tag given its construction, not the construction

# Threads share the cache of ratios. The search holds the GIL while it reads or writes a slot, so none is half written.
cdef struct CachedRatio:
    uint32_t check  # with the set's number, 47 bits of a hash
    float ratio


@cython.final
cdef class Transitions:
    cdef const int[:, ::1] classes
    cdef double[::1] tag_counts, construction_counts
    cdef const int[::1] stand_ins
    cdef double total
    cdef Backoff backoffs[MAX_BACKOFFS]
    cdef int backoff_count
    cdef History mask
    cdef HashTable table
    cdef CachedRatio* cache

    cdef Key context(self, int backoff, History history, int construction) noexcept nogil
    cdef double compute(self, History history, int tag) noexcept nogil


cdef enum:
    CACHE_BITS = 15  # for the sets
    WAYS = 8  # slots in a set, which fill a line of the processor's cache


cdef inline History coarsened(Transitions transitions, History history) noexcept nogil:
    """With its last tag replaced by one that stands for the whole construction, so that more paths merge.

    A tag is seen whole only while it is the nearest.
    """
    return history >> 16 << 16 | <History>transitions.stand_ins[history & 0xFFFF]


cdef inline uint64_t ngram_key(Transitions transitions, History history, int tag) noexcept nogil:
    return (((history & transitions.mask) << 16 | tag) + 1) * 0x9E3779B97F4A7C15ULL


cdef inline CachedRatio* set_of(Transitions transitions, uint64_t key) noexcept nogil:
    return &transitions.cache[WAYS * (key >> (64 - CACHE_BITS))]


cdef inline double transition_ratio(Transitions transitions, History history, int tag) noexcept nogil:
    """P(tag | history) / P(tag)."""
    cdef uint64_t key = ngram_key(transitions, history, tag)
    cdef CachedRatio* slots = set_of(transitions, key)
    cdef uint32_t check = <uint32_t>(key >> (32 - CACHE_BITS))
    cdef int way = 0
    while way < WAYS and slots[way].ratio:
        if slots[way].check == check:
            return slots[way].ratio
        way += 1
    way = way if way < WAYS else check % WAYS
    slots[way] = CachedRatio(check, transitions.compute(history, tag))
    return slots[way].ratio
