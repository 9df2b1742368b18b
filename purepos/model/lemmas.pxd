cimport cython

from purepos.model.lemma_counts cimport LemmaCounts
from purepos.model.lemma_guesser cimport Lemma, LemmaGuesser
from purepos.model.vocabulary cimport Observation
from purepos.model.word cimport Candidate, Reading, Word
from purepos.model.workspace cimport Workspace

cdef enum:
    MAX_POOL = 24

cdef struct Pool:  # the lemmas of a word under one tag
    int count
    bint has_searched  # see `Proposals`
    Reading readings[MAX_POOL]


@cython.final
cdef class Lemmas:
    cdef LemmaCounts counts
    cdef LemmaGuesser guesser
    cdef const double[:, :, ::1] shape_counts
    cdef bint has_lemmas
    cdef double guess_weight, recased_weight, other_case_weight, cutoff

    cdef str lemma_of(self, Word word, const Reading* reading)
    cdef int add_casings(
        self, Pool* pool, Word word, const Observation* observed, int tag, const Lemma* lemma, double seen,
        int doubt,
    ) except -1
    cdef int gather(
        self, Workspace space, Pool* pool, Word word, const Observation* observed, Candidate* candidate, bint may_search
    ) except -1
