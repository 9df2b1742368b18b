from libc.stdint cimport uint8_t, uint32_t, uint64_t

from .letters cimport Ending
from .neighbours cimport Liking, Likings
from .table cimport Key

cdef enum:
    MAX_CANDIDATES = 48
    MAX_ANSWERS = 96
    CODE_WIDTH = 4
    KEPT_READINGS = 4

cdef struct Candidate:  # a tag that the word may have
    int tag
    float probability  # P(tag | word)
    Likings before
    Likings after
    float seen  # how often the word had this tag
    float familiarity

cdef struct Answer:  # a candidate with one of its lemmas; the keys are for the rescorer
    Key folded
    uint32_t cased
    uint32_t edit  # what the word loses and gains at its end
    uint32_t endings[2]  # the lemma's last two and last four letters
    uint32_t signature  # of an analysis with this lemma, or 0
    uint32_t last
    int number  # in its source
    float share  # P(lemma | word, tag)
    float seen
    uint8_t source
    uint8_t casing
    uint8_t capitals  # 0 for none, 1 for the first letter alone, 2 for more
    uint8_t length
    uint8_t is_analysed  # in this very case
    uint8_t candidate

cdef struct Profile:  # what the rescorer sees of the word itself
    Key folded
    Key signatures  # of all its analyses together
    Key lasts
    uint32_t readings[KEPT_READINGS]
    int reading_count
    float seen
    bint is_corrected  # since the rescorer was fitted, which then keeps out of it
    Ending ending


cdef extern from "Python.h":
    void PyObject_GC_UnTrack(void* container)


cdef inline untracked(container):
    """A cached container of strings is in no cycle; a hundred thousand of them would keep the collector busy."""
    PyObject_GC_UnTrack(<void*>container)
    return container


cdef class Word:
    cdef Candidate* candidates  # the likeliest first
    cdef Answer* answers  # each candidate's best, in their order, and then the rest
    cdef uint64_t* codes  # by answer, for `coded`; the other arrays share its block of memory
    cdef const Liking* before
    cdef const Liking* after
    cdef readonly int size, answer_count
    cdef list made  # see `tokens`
    cdef readonly str text  # normalised
    cdef public str form  # as written
    cdef readonly int shape
    cdef int number  # in the vocabulary, or -1
    cdef tuple lemmas  # the analyzer's, of a word that is not in the vocabulary
    cdef Profile profile

    cdef int allocate(self, int size, int answer_count, int before_count, int after_count) except -1
    cdef list token_slots(self)
