"""Filling a hash table of counts. hash_table.pxd defines it, and has the look-ups."""

cimport cython
from libc.stdlib cimport free
from libc.string cimport memcpy

from purepos.support.memory cimport address_of, large_calloc, view_of


@cython.no_gc_clear  # or the collector would drop `owner`, and mapped memory would be taken for ours
cdef class HashTable:
    def __cinit__(self, size_t expected=0):
        cdef size_t size = 64
        while 2 * size < 3 * expected:
            size *= 2
        self.resize(size)

    def __dealloc__(self):
        if self.owner is None:
            free(self.cells)

    def arrays(self):
        return {"cells": view_of(self.cells, (self.mask + 1) * sizeof(Cell))}

    def adopt(self, arrays):
        """The table is only read from now on."""
        free(self.cells)
        self.owner = arrays["cells"]
        self.cells, self.mask = <Cell*>address_of(self.owner), self.owner.nbytes // sizeof(Cell) - 1

    def lay_over(self, HashTable under not None):
        """Makes an empty table equal to another, in time that follows only what that one has changed."""
        self.base = under if under.base is None else under.base
        if under.base is not None:
            self.resize(under.mask + 1)
            memcpy(self.cells, under.cells, (under.mask + 1) * sizeof(Cell))
            self.used = under.used

    cdef int resize(self, size_t size) except -1 nogil:
        cdef Cell* old = self.cells
        cdef size_t slot, old_size = self.mask + 1 if old else 0
        cdef Cell* cells = <Cell*>large_calloc(size, sizeof(Cell))
        if cells == NULL:
            raise MemoryError()
        self.cells, self.mask = cells, size - 1
        for slot in range(old_size):
            if old[slot].key:
                probe(cells, self.mask, old[slot].key)[0] = old[slot]
        free(old)
        return 0

    cdef Cell* claim(self, Key key) except NULL nogil:
        if 10 * self.used > 7 * self.mask:
            self.resize(2 * (self.mask + 1))
        cdef Cell* cell = probe(self.cells, self.mask, key)
        if not cell.key:
            cell[0] = cell_of(self, key)[0]
            cell.key = key
            self.used += 1
        return cell

    cdef int add(self, Key context, Key outcome, float count) except -1 nogil:
        cdef Cell* cell = self.claim(mix(context, outcome))
        cdef int new_outcomes = (cell.total == 0) - (cell.total + count == 0)
        cell.total += count
        cell = self.claim(context)
        cell.total += count
        cell.value += new_outcomes
        return 0

    def observe(self, Key context, Key outcome, float count):
        """`add`, for tests. A context is never 0."""
        self.add(context, outcome, count)

    def probability(self, Key context, Key outcome, double prior, double smoothing_weight):
        """`smoothed`, for tests."""
        return smoothed(self, context, outcome, prior, smoothing_weight)
