cimport cython

from purepos.hmm.lemma_candidates cimport LemmaCandidates


@cython.final
cdef class TokenMaker:
    cdef LemmaCandidates lemma_candidates
    cdef list tags
    cdef object token_type, complete
