"""Filling a hash table of counts. hash_table.pxd defines it, and has the look-ups."""

from libc.stdlib cimport free, realloc

from purepos.support.memory cimport large_calloc


cdef int reserve(void** items, int* capacity, int needed, size_t item_size) except -1 nogil:
    """Grow an array to hold `needed` items."""
    cdef void* grown
    if needed > capacity[0]:
        needed = needed + needed // 2 + 8
        grown = realloc(items[0], needed * item_size) if needed > 0 else NULL
        if grown == NULL:
            raise MemoryError()
        items[0], capacity[0] = grown, needed
    return 0


cdef class HashTable:
    def __cinit__(self, size_t expected=0):
        cdef size_t size = 64
        while 2 * size < 3 * expected:
            size *= 2
        self.resize(size)

    def __dealloc__(self):
        free(self.cells)

    cdef int resize(self, size_t size) except -1 nogil:
        cdef Cell* old = self.cells
        cdef size_t slot, old_size = self.mask + 1 if old else 0
        cdef Cell* cells = <Cell*>large_calloc(size, sizeof(Cell))
        if cells == NULL:
            raise MemoryError()
        self.cells, self.mask = cells, size - 1
        for slot in range(old_size):
            if old[slot].key:
                cell_of(self, old[slot].key)[0] = old[slot]
        free(old)
        return 0

    cdef Cell* claim(self, Key key) except NULL nogil:
        if 10 * self.used > 7 * self.mask:
            self.resize(2 * (self.mask + 1))
        cdef Cell* cell = cell_of(self, key)
        self.used += not cell.key
        cell.key = key
        return cell

    cdef int add(self, Key context, Key outcome, float count) except -1 nogil:
        cdef Cell* cell = self.claim(mix(context, outcome))
        cdef bint is_new = cell.total == 0
        cell.total += count
        cell = self.claim(context)
        cell.total += count
        cell.value += is_new
        return 0

    def observe(self, Key context, Key outcome, float count):
        """`add`, for tests. A context is never 0."""
        self.add(context, outcome, count)

    def probability(self, Key context, Key outcome, double prior, double smoothing_weight):
        """`smoothed`, for tests."""
        return smoothed(self, context, outcome, prior, smoothing_weight)
