cimport cython


@cython.final
@cython.no_gc
cdef class Piece:
    cdef readonly Py_ssize_t start, end
    cdef readonly object token
    cdef readonly Py_ssize_t first_word  # its number in the sentence, from 0
    cdef readonly bint has_space


@cython.final
cdef class Finder:
    cdef str text
    cdef Py_ssize_t done

    cpdef list pieces(self, record, bint with_spaces=*)
    cdef Piece piece(self, token, Py_ssize_t first_word, bint has_space)
    cdef Py_ssize_t move_past(self, str form) except -1
    cdef Py_ssize_t move_past_part(self, str part) except -1
