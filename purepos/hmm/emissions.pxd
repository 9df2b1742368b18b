cimport cython

from purepos.hmm.lemma_candidates cimport LemmaCandidates
from purepos.hmm.neighbours cimport Neighbours
from purepos.hmm.suffix_trie cimport Scores
from purepos.hmm.tag_guesser cimport TagGuesser
from purepos.hmm.vocabulary cimport Observation, Vocabularies, Vocabulary
from purepos.hmm.word cimport Candidate, Profile, Reading, Word


@cython.final
cdef class Emissions:
    cdef Vocabularies vocabularies
    cdef TagGuesser guesser
    cdef LemmaCandidates lemma_candidates
    cdef Neighbours before, after
    cdef Scores scores, seen
    cdef const int[::1] ranks
    cdef object analyzer
    cdef public object prior_counts_of
    cdef int max_guessed
    cdef double word_smoothing, other_case_weight, capitals_weight, cutoff, familiarity_power
    cdef double head_weight, unused_analysis_weight

    cdef list ask_analyzer(self, str text)
    cdef Word by_stand_in(self, str text, bint is_opening, dict allowed, bint is_weighted)
    cdef Word observe(self, str text, bint is_opening, list found, Observation* observed)
    cdef double count_tags(self, Vocabulary vocabulary, const Observation* observed, Profile* profile) noexcept
    cdef void guess_unused(self, Word word, const Observation* observed, double mass) noexcept
    cdef int select(self, Candidate* candidates, bint keep_all) noexcept
    cdef int fill(
        self, Word word, const Candidate* candidates, int count, const Reading* readings, int reading_count, int variant
    ) except -1
    cpdef Word word(self, str text, bint is_opening, dict allowed=*, bint is_weighted=*, list found=*)
