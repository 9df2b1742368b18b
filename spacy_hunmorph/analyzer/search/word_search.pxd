from .tables cimport Tables

cdef enum:
    REFUSED = -2  # by FORBIDDENWORD, which ends the search


cdef int check(Tables tables, str word, int options) except -1
cpdef list find_readings(Tables tables, str word, int options)
