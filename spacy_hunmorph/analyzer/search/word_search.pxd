from .tables cimport Tables


cdef int accepts(Tables tables, str word, int options) except -1
