cimport cython

from purepos.model.suffix_trie cimport Scores, SuffixTrie
from purepos.model.vocabulary cimport Analysis


@cython.final
cdef class StemEdits:
    cdef SuffixTrie trie
    cdef object numbering, endings
    cdef list edits, pending
    cdef double smoothing

    cdef int add(self, list stems, const Analysis* analyses, str lemma, int category, int sign) except -1
    cdef int finish(self) except -1
    cdef void score(self, str stem, const Analysis* analysis, int category, Scores scores) noexcept
