cimport cython

from purepos.model.stem_edits cimport StemEdits
from purepos.model.suffix_trie cimport Scores, SuffixTrie
from purepos.model.reliability cimport Reliability
from purepos.model.vocabulary cimport Observation, Vocabulary
from purepos.support.hash_table cimport HashTable, Key, mix
from purepos.support.letters cimport Ending

cdef enum:
    NAME = -1  # in `known`, beside the categories: how often the lemma had a capital


cdef inline Key lexical_key(Key lemma, int lexical_class) noexcept nogil:
    """In `known`, beside the categories."""
    return mix(lemma, NAME - 1 - lexical_class)


@cython.final
cdef class LemmaCounts:
    cdef SuffixTrie by_tag, by_class, by_beginning
    cdef HashTable known, inner_edits
    cdef Reliability reliability
    cdef StemEdits stem_edits
    cdef list edits, lemma_texts
    cdef object lemmas
    cdef const int[:, ::1] classes
    cdef double rare_frequency, edit_smoothing

    cdef int learn(self, Vocabulary vocabulary, int row, const Observation* observed, int sign) except -1 nogil
    cdef int learn_spelling(self, Vocabulary vocabulary, int row, const Observation* observed, int sign) except -1
    cdef str lemma(self, int number)
    cdef void edits_by_tag(self, const Ending* ending, int tag, Scores scores) noexcept
    cdef double edits_by_category(self, const Ending* ending, int category, double mass, Scores scores) noexcept
    cdef void relatives(self, str word, int category, Scores scores) noexcept
