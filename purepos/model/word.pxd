cimport cython
from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t

from purepos.model.inner_edits cimport InnerEdit
from purepos.model.neighbours cimport Ratio, Ratios
from purepos.model.vocabulary cimport Vocabulary
from purepos.support.hash_table cimport Key
from purepos.support.letters cimport Ending

cdef enum:
    MAX_CANDIDATES = 48
    MAX_READINGS = 96
    KEPT_ANALYSES = 4

cdef enum Capitals:  # of a lemma
    NO_CAPITAL
    INITIAL_CAPITAL
    INNER_CAPITAL

cdef struct Candidate:  # a tag that the word may have
    int tag
    float probability  # P(tag | word)
    Ratios before
    Ratios after
    float seen  # how often the word had this tag
    int kinship  # how many first letters the word shares with the nearest of the tag's category, if that was asked
    float familiarity  # how far the lemmas that this tag implies are known for its part of speech

cdef struct Reading:  # a candidate with one of its lemmas; the keys are for the rescorer
    Key folded  # the lemma's hash without case
    uint32_t cased  # and with it
    uint32_t edit  # what the word loses and gains at its end
    uint32_t endings[2]  # the lemma's last two and last four letters
    uint32_t signature  # of an analysis with this lemma, or 0
    uint32_t last  # that signature's last feature
    uint32_t kind  # of the dictionary's entry for a lemma that an edit made, or 0
    int number  # in its source
    float share  # P(lemma | word, tag)
    float seen
    uint16_t vowel  # the last one that the word keeps
    uint8_t kept  # how many letters that is
    uint8_t joint  # the classes of the last letter that it keeps and the first that it loses
    uint8_t kinship  # see `lemma_guesser.Lemma`
    uint8_t doubt  # -log2 of the probability that the word alone gives a guessed lemma
    InnerEdit inner
    uint8_t source
    uint8_t casing
    uint8_t capitals  # one of `Capitals`
    uint8_t length
    uint8_t is_analysed  # in this very case
    uint8_t candidate

cdef struct Profile:  # what the rescorer sees of the word itself
    Key folded
    Key signatures  # of all its analyses together
    Key lasts  # the same for their last features
    uint32_t analyses[KEPT_ANALYSES]
    uint32_t firsts[KEPT_ANALYSES]
    uint32_t heads[KEPT_ANALYSES]
    uint32_t tails[KEPT_ANALYSES]
    int analysis_count
    float seen
    bint is_corrected  # since the rescorer was fitted, which then keeps out of it
    bint is_constrained  # to tags that the caller gave
    Ending ending


cdef extern from "Python.h":
    void PyObject_GC_UnTrack(void* container)


cdef inline untracked(container):
    """A cached container of strings is in no cycle; a hundred thousand of them would keep the collector busy."""
    PyObject_GC_UnTrack(<void*>container)
    return container


@cython.final
cdef class Word:
    cdef uint64_t* codes  # of each reading's lemma, for `coded_tagger`; the other arrays share its block of memory
    cdef Reading* readings  # each candidate's best, in their order, and then the rest
    cdef Candidate* candidates  # the likeliest first
    cdef const Ratio* before
    cdef const Ratio* after
    cdef readonly int size, reading_count
    cdef int block_size  # in bytes
    cdef list made  # the tokens made so far; see `tokens`
    cdef readonly str text  # normalised
    cdef public str form  # as written
    cdef public object given  # the annotation that `tokens` hold, if the caller gave any
    cdef readonly int shape
    cdef Vocabulary vocabulary  # the one that would have it
    cdef int number  # in the vocabulary, or -1
    cdef tuple analyzer_lemmas  # only of a word that is not in the vocabulary
    cdef Profile profile

    cdef int allocate(self, int size, int reading_count, int before_count, int after_count) except -1
    cdef list token_slots(self)
    cdef str stem(self, int analysis)
