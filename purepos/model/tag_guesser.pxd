cimport cython

from purepos.model.suffix_trie cimport Scores, SuffixTrie
from purepos.model.vocabulary cimport Analysis, Observation, Vocabulary
from purepos.support.hash_table cimport HashTable, Key
from purepos.support.letters cimport Shape


cdef struct SignatureSet:  # of the analyses that suit a shape
    int count
    Key signatures
    Key lasts

cdef SignatureSet signature_set_of(const Observation* observed, Shape shape) noexcept nogil


@cython.final
cdef class TagGuesser:
    cdef SuffixTrie by_analyses, by_signature, by_ending
    cdef HashTable true_shapes
    cdef double rare_frequency, signature_set_smoothing, signature_smoothing, head_smoothing, ending_smoothing

    cdef int learn(self, Vocabulary vocabulary, int row, const Observation* observed, int sign) except -1 nogil
    cdef void guess(self, const Observation* observed, double mass, Scores scores) noexcept
    cdef double guess_by(
        self, const Observation* observed, const Analysis* analysis, Shape shape, double mass, Scores scores
    ) noexcept
    cdef void guess_as(self, const Observation* observed, Shape shape, double mass, Scores scores) noexcept
