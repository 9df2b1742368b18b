from libc.stdint cimport int8_t, uint32_t

from purepos.hmm.lattice cimport Lattice
from purepos.hmm.word cimport Word
from purepos.rescoring.context cimport SentenceContext
from purepos.rescoring.instance cimport Instance
from purepos.rescoring.templates cimport FeatureExtractor


cdef class Rescorer:
    cdef FeatureExtractor extractor
    cdef const int8_t[::1] weights
    cdef const float[::1] dense_weights
    cdef uint32_t mask
    cdef float unit, rescore_tag_below, rescore_lemma_below

    cdef int decide(self, const Instance* instance, float* probabilities) noexcept
    cdef int least_risk(self, const Instance* instance, const float* probabilities, Word word) noexcept
    cpdef int rescore(self, Lattice lattice, SentenceContext prior) except -1


cdef SentenceContext context_of(Lattice lattice, FeatureExtractor extractor)
