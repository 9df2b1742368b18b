from .answers cimport Answers
from .guesser cimport Guesser
from .neighbours cimport Neighbours
from .suffixes cimport Scores
from .vocabulary cimport Spelling, Vocabulary
from .word cimport Answer, Candidate, Profile, Word


cdef class Emissions:
    cdef Vocabulary vocabulary
    cdef Guesser guesser
    cdef Answers answers
    cdef Neighbours before, after
    cdef Scores scores, seen
    cdef const int[::1] ranks
    cdef object analyzer, signature_keys
    cdef public object adviser
    cdef int max_guessed
    cdef double word_doubt, far_weight, capitals_weight, cutoff, familiarity_power

    cdef list analyses(self, str text)
    cdef Word spell(self, str text, bint is_opening, list analyses, Spelling* spelling)
    cdef double weigh_row(self, int row, const Spelling* spelling, double far_weight) noexcept
    cdef double count_tags(self, const Spelling* spelling, Profile* profile) noexcept
    cdef int select(self, Candidate* candidates, bint keep_all) noexcept
    cdef int fill(
        self, Word word, const Candidate* candidates, int count, const Answer* answers, int answer_count, int variant
    ) except -1
    cpdef Word word(self, str text, bint is_opening, dict allowed=*, bint is_weighted=*, list analyses=*)
