cimport cython
from libc.stdint cimport int8_t, uint32_t

from purepos.decode.lattice cimport Lattice
from purepos.model.word cimport Word
from purepos.decode.context cimport SentenceContext
from purepos.decode.instance cimport Instance
from purepos.decode.features cimport FeatureExtractor
from purepos.decode.text_evidence cimport TextEvidence


@cython.final
cdef class Rescorer:
    cdef FeatureExtractor extractor
    cdef const int8_t[::1] weights
    cdef const float[::1] dense_weights
    cdef uint32_t mask
    cdef float unit, rescore_tag_below, rescore_lemma_below

    cdef int decide(self, const Instance* instance, float* probabilities) noexcept
    cdef int least_risk(self, const Instance* instance, const float* probabilities, Word word) noexcept
    cpdef int choose_tags(self, SentenceContext context, SentenceContext prior) except -1
    cpdef int choose_lemmas(self, SentenceContext context, SentenceContext prior) except -1


cpdef SentenceContext context_of(Lattice lattice, FeatureExtractor extractor, TextEvidence text)
