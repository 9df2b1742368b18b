from libc.stdint cimport int8_t, uint32_t

from .context cimport Context
from .evidence cimport Evidence
from .lattice cimport Lattice
from .question cimport Question
from .word cimport Word


cdef class Rescorer:
    cdef Evidence evidence
    cdef int8_t* weights
    cdef const float[::1] slopes
    cdef uint32_t mask
    cdef float unit, sure, sure_lemma

    cdef int decide(self, const Question* question, float* probabilities) noexcept
    cdef int safest(self, const Question* question, const float* probabilities, Word word) noexcept
    cpdef int rescore(self, Lattice lattice, Context prior) except -1


cdef Context context_of(Lattice lattice, Evidence evidence)
