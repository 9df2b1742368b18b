cimport cython

from purepos.hmm.inner_edits cimport InnerEdit, InnerEdits
from purepos.hmm.lemma_guesser cimport Guesses, Lemma, LemmaGuesser
from purepos.hmm.vocabulary cimport Observation, Vocabulary
from purepos.hmm.word cimport Candidate, Reading, Word
from purepos.support.hash_table cimport Key

cdef enum:
    MAX_POOL = 24
    MAX_LEMMA = 128  # letters; a longer word is its own lemma

cdef struct Letters:
    int length
    Py_UCS4 at[MAX_LEMMA]

cdef struct Pool:  # the lemmas of a word under one tag
    bint is_settled  # the lemma of the word's likeliest tag took no search
    int count
    Reading readings[MAX_POOL]


@cython.final
cdef class LemmaCandidates:
    cdef LemmaGuesser lemma_guesser
    cdef const double[:, :, ::1] shape_counts
    cdef bint has_lemmas
    cdef double guess_weight, recased_weight, other_case_weight, cutoff, least_searched

    cdef bint spell_lemma(self, Word word, int source, int number, InnerEdit inner, Letters* lemma) except -1
    cdef str lemma_of(self, Word word, const Reading* reading)
    cdef int add_casings(
        self, Pool* pool, Word word, const Observation* observed, int tag, Lemma lemma, double seen
    ) except -1
    cdef bint is_barred(self, Word word, Lemma lemma) except -1
    cdef int add_guess(
        self, Pool* pool, Word word, const Observation* observed, int tag, Lemma lemma, const InnerEdits* inner
    ) except -1
    cdef int gather(
        self, Pool* pool, Word word, const Observation* observed, Candidate* candidate, bint is_first
    ) except -1


cdef Key folded_letters_key(const Letters* lemma, int start, int end) noexcept nogil
