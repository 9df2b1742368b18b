cimport cython

from purepos.model.lemmas cimport Lemmas
from purepos.model.neighbours cimport Neighbours
from purepos.model.tag_guesser cimport TagGuesser
from purepos.model.vocabulary cimport Observation, Vocabularies
from purepos.model.word cimport Candidate, Reading, Word
from purepos.model.workspace cimport Workspace


@cython.final
cdef class Emissions:
    cdef Vocabularies vocabularies
    cdef TagGuesser guesser
    cdef Lemmas lemmas
    cdef Neighbours before, after
    cdef list idle_spaces
    cdef const int[::1] ranks
    cdef object analyzer
    cdef public object prior_counts_of
    cdef int max_guessed
    cdef double word_smoothing, other_case_weight, capitals_weight, cutoff, familiarity_power, least_searched

    cdef Workspace take_space(self)
    cdef list ask_analyzer(self, str text)
    cdef Word observe(self, str text, bint is_opening, list found, Observation* observed)
    cdef double count_tags(self, Workspace space, Word word, const Observation* observed) noexcept
    cdef double score_tags(self, Workspace space, Word word, const Observation* observed, bint is_opening) except -1
    cdef int select(self, Workspace space, Candidate* candidates, bint keep_all) noexcept
    cdef int fill(
        self, Workspace space, Word word, const Candidate* candidates, int count, const Reading* readings,
        int reading_count, int variant,
    ) except -1
    cdef Word work_out(self, Workspace space, str text, bint is_opening, dict allowed, bint is_weighted, list found)
    cpdef Word word(self, str text, bint is_opening, dict allowed=*, bint is_weighted=*, list found=*)
