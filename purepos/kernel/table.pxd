# Conditional frequencies under 64-bit hashed contexts, smoothed on use in the manner of Witten and Bell.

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


cdef class Table:
    cdef Cell* cells
    cdef size_t mask, used

    cdef int resize(self, size_t size) except -1 nogil
    cdef Cell* claim(self, Key key) except NULL nogil
    cdef int add(self, Key context, Key outcome, float count) except -1 nogil


cdef inline Cell* cell_of(Table table, Key key) noexcept nogil:
    """The key's cell, or the free and all-zero one where it would go."""
    cdef size_t slot = key & table.mask
    while table.cells[slot].key and table.cells[slot].key != key:
        slot = (slot + 1) & table.mask
    return &table.cells[slot]


cdef inline double estimate(Table table, Key context, Key outcome, double prior, double doubt) noexcept nogil:
    """P(outcome | context). Each distinct outcome lends `doubt` observations to the prior."""
    cdef const Cell* seen = cell_of(table, context)
    if not seen.key:
        return prior
    doubt *= seen.value
    return (cell_of(table, mix(context, outcome)).total + doubt * prior) / (seen.total + doubt)


cdef int reserve(void** items, int* capacity, int needed, size_t item_size) except -1 nogil
