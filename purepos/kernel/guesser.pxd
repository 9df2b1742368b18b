from .letters cimport Shape
from .suffixes cimport Scores, SuffixTrie
from .table cimport Key, Table
from .vocabulary cimport Spelling, Vocabulary


cdef struct Summary:  # of the readings that suit a shape
    int count
    Key signatures
    Key lasts

cdef Summary summarise(const Spelling* spelling, Shape shape) noexcept nogil


cdef class Guesser:
    cdef SuffixTrie by_analyses, by_signature, by_ending
    cdef Table true_shapes
    cdef double set_doubt, signature_doubt, ending_doubt

    cdef int learn(self, Vocabulary vocabulary, int row, const Spelling* spelling, bint is_rare) except -1 nogil
    cdef void guess(self, const Spelling* spelling, double mass, Scores scores) noexcept
    cdef void guess_as(self, const Spelling* spelling, Shape shape, double mass, Scores scores) noexcept
