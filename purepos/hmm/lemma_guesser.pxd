from purepos.hmm.suffix_trie cimport Scores, SuffixTrie
from purepos.hmm.vocabulary cimport Observation, Vocabulary
from purepos.support.hash_table cimport HashTable, Key

cdef enum Source:  # of a lemma
    NOWHERE
    CORPUS  # a row of Counts.lemmas
    ANALYZER  # the number of a analysis
    EDIT  # a row of Counts.edits

cdef struct Lemma:
    Source source
    int number
    Key key  # without case
    double share

cdef enum:
    MAX_GUESSES = 4
    NAME = -1  # in `known`, beside the categories: how often the lemma had a capital

cdef struct Guesses:
    int count
    double familiarity  # how far the lemmas that this tag would imply are known for its part of speech
    Lemma lemmas[MAX_GUESSES]  # the likeliest first


cdef class LemmaGuesser:
    cdef SuffixTrie by_tag, by_class
    cdef HashTable known, trust
    cdef Scores scores
    cdef list edits
    cdef const int[:, ::1] classes
    cdef double rare_frequency, edit_smoothing, known_boost, other_boost, boost_power

    cdef int learn(self, Vocabulary vocabulary, int row, const Observation* observed, int sign) except -1 nogil
    cdef double trust_in(self, const Observation* observed, int analysis, int tag) noexcept
    cdef double boost(self, Key lemma, int tag) noexcept
    cdef int guess(self, str word, const Observation* observed, int tag, Guesses* guesses) except -1
