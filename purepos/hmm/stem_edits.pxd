cimport cython

from purepos.hmm.edits cimport Edits
from purepos.hmm.suffix_trie cimport Scores, SuffixTrie
from purepos.hmm.vocabulary cimport Analysis


@cython.final
cdef class StemEdits:
    cdef SuffixTrie trie
    cdef object numbering, endings
    cdef Edits edits
    cdef list pending
    cdef Scores scores
    cdef double smoothing

    cdef int add(self, list stems, const Analysis* analyses, str lemma, int category, int sign) except -1
    cdef int finish(self) except -1
    cdef Scores of(self, str stem, const Analysis* analysis, int category)
