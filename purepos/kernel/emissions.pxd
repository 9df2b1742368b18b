from libc.stdint cimport uint64_t

from .guesser cimport Guesser
from .lemmas cimport Lemma, Lemmatizer
from .neighbours cimport Liking, Likings, Neighbours
from .suffixes cimport Scores
from .table cimport Key
from .vocabulary cimport Spelling, Vocabulary

cdef enum:
    MAX_CANDIDATES = 48
    CODE_WIDTH = 4

cdef struct Candidate:
    int tag
    float probability  # P(tag | word)
    Likings before
    Likings after
    float seen  # how often the word had this tag
    Lemma lemma


cdef extern from "Python.h":
    void PyObject_GC_UnTrack(void* container)


cdef inline untracked(container):
    """A cached container of strings is in no cycle; a hundred thousand of them would keep the collector busy."""
    PyObject_GC_UnTrack(<void*>container)
    return container


cdef class Word:
    cdef Candidate* candidates  # the likeliest first; the next three share their block of memory
    cdef uint64_t* codes  # by candidate, for `coded`
    cdef const Liking* before
    cdef const Liking* after
    cdef readonly int size
    cdef readonly list tokens  # by candidate, each made when it is first wanted
    cdef readonly str text  # normalised
    cdef public str form  # as written
    cdef readonly int shape
    cdef int number  # in the vocabulary, or -1
    cdef tuple lemmas  # the analyzer's, of a word that is not in the vocabulary


cdef class Emissions:
    cdef Vocabulary vocabulary
    cdef Guesser guesser
    cdef Lemmatizer lemmatizer
    cdef Neighbours before, after
    cdef Scores scores, seen
    cdef const int[::1] ranks
    cdef object analyzer, signature_keys
    cdef int max_guessed
    cdef double word_doubt, far_weight, capitals_weight, cutoff, familiarity_power

    cdef analysed_lemmas(self, Word word)
    cdef Word spell(self, str text, bint is_opening, Spelling* spelling)
    cdef double weigh_row(self, int row, const Spelling* spelling, double far_weight) noexcept
    cdef double count_tags(self, const Spelling* spelling) noexcept
    cdef int select(self, Candidate* candidates, bint keep_all) noexcept
    cdef Lemma seen_lemma(self, const Spelling* spelling, int number, int tag) except *
    cdef int fill(self, Word word, const Candidate* candidates, int count, Key folded) except -1
    cpdef Word word(self, str text, bint is_opening, dict allowed=*, bint is_weighted=*)
