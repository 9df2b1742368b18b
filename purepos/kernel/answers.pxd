from .lemmas cimport Guesses, Lemma, Lemmatizer
from .vocabulary cimport Spelling, Vocabulary
from .word cimport Answer, Candidate, Word

cdef enum:
    MAX_POOL = 24
    MAX_LEMMA = 128  # letters; a longer word is its own lemma

cdef struct Letters:
    int length
    Py_UCS4 at[MAX_LEMMA]

cdef struct Pool:  # the lemmas of a word under one tag
    int count
    Answer answers[MAX_POOL]


cdef class Answers:
    cdef Vocabulary vocabulary
    cdef Lemmatizer lemmatizer
    cdef const double[:, :, ::1] habits
    cdef bint has_lemmas
    cdef double guess_weight, recased_weight, far_weight, cutoff

    cdef str analysed_lemma(self, Word word, int reading)
    cdef bint write(self, Word word, int source, int number, Letters* lemma) except -1
    cdef str lemma_of(self, Word word, const Answer* answer)
    cdef int add_casings(
        self, Pool* pool, Word word, const Spelling* spelling, int tag, Lemma lemma, double seen
    ) except -1
    cdef bint mangles(self, Word word, Lemma lemma) except -1
    cdef int gather(self, Pool* pool, Word word, const Spelling* spelling, Candidate* candidate) except -1
