cimport cython

from purepos.model.lemmas cimport Lemmas


@cython.final
cdef class TokenMaker:
    cdef Lemmas lemmas
    cdef list tags
    cdef object token_type, complete
