cimport cython

from purepos.support.hash_table cimport Key

cdef struct Edit:  # `counts.lemma_edits.Edit`; the letters of its three parts follow it in memory
    int front
    int back
    int added


@cython.final
cdef class Edits:
    cdef list values
    cdef int* starts  # in the pool; 0 for an edit that has not been wanted yet
    cdef Py_UCS4* pool
    cdef int size, capacity

    cdef const Edit* get(self, int number) except NULL
    cdef Key key(self, str word, int number) except? 0


cdef inline const Py_UCS4* added_letters(const Edit* edit) noexcept:
    return <const Py_UCS4*>(edit + 1) + edit.front + edit.back


cdef Py_ssize_t stem_end(str word, Py_ssize_t cut, Py_ssize_t added) noexcept
