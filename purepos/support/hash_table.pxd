# Counts of outcomes in contexts, under 64-bit hashes, with open addressing.
#
# `add(context, outcome, n)` raises two cells: that of the pair, and that of the context, which also counts its distinct
# outcomes. `smoothed` makes a conditional probability of them in the manner of Witten and Bell. After the context
# "article" has had "noun" 3 times and "adjective" once, with a prior of 0.2 and a smoothing weight of 1,
# P(noun | article) is (3 + 2 * 0.2) / (4 + 2).
#
# A table may lie over a base that it shares with others. It then holds only the cells that it has changed.

cimport cython
from libc.stdint cimport uint64_t

ctypedef uint64_t Key

cdef struct Cell:
    Key key  # 0 marks a free cell
    float total
    int value  # in a context's cell, the number of distinct outcomes


cdef inline Key mix(Key a, Key b) noexcept nogil:
    a = (a ^ (a >> 29)) * 0xBF58476D1CE4E5B9ULL + b + 1
    a = (a ^ (a >> 32)) * 0x9E3779B97F4A7C15ULL
    return (a ^ (a >> 31)) | 1ULL << 63


@cython.final
cdef class HashTable:
    cdef Cell* cells
    cdef size_t mask, used
    cdef HashTable base
    cdef object owner  # of the cells, if they are not this table's to free

    cdef int resize(self, size_t size) except -1 nogil
    cdef Cell* claim(self, Key key) except NULL nogil
    cdef int add(self, Key context, Key outcome, float count) except -1 nogil


cdef inline Cell* probe(Cell* cells, size_t mask, Key key) noexcept nogil:
    """The key's cell, or the free and all-zero one where it would go."""
    cdef size_t slot = key & mask
    while cells[slot].key and cells[slot].key != key:
        slot = (slot + 1) & mask
    return &cells[slot]


cdef inline Cell* cell_of(HashTable table, Key key) noexcept nogil:
    """The key's cell, or an all-zero one. It is only for reading."""
    cdef Cell* cell = probe(table.cells, table.mask, key)
    return cell if cell.key or table.base is None else probe(table.base.cells, table.base.mask, key)


cdef inline double smoothed(
    HashTable table, Key context, Key outcome, double prior, double smoothing_weight
) noexcept nogil:
    """P(outcome | context). Each distinct outcome lends `smoothing_weight` observations to the prior."""
    cdef const Cell* seen = cell_of(table, context)
    if not seen.total:
        return prior
    smoothing_weight *= seen.value
    return (cell_of(table, mix(context, outcome)).total + smoothing_weight * prior) / (seen.total + smoothing_weight)
