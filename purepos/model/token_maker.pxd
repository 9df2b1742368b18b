cimport cython

from purepos.model.lemmas cimport Lemmas
from purepos.model.word cimport Reading, Word


@cython.final
cdef class TokenMaker:
    cdef Lemmas lemmas
    cdef list tags
    cdef object token_type, complete, respell

    cdef str lemma(self, Word word, const Reading* reading)
