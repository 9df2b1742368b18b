from purepos.hmm.suffix_trie cimport Scores, SuffixTrie
from purepos.hmm.vocabulary cimport Observation, Vocabulary
from purepos.support.hash_table cimport HashTable, Key, mix

cdef enum Source:  # of a lemma
    NOWHERE
    CORPUS  # a row of Counts.lemmas
    ANALYZER  # the number of a analysis
    EDIT  # a row of Counts.edits
    RELATIVE  # a row of the whole Counts.lemmas, which a word that starts alike has

cdef struct Lemma:
    Source source
    int number
    Key key  # without case
    double share
    unsigned int kind  # of the dictionary's entry for it, or 0
    int kinship  # how many letters the word shares with the nearest form, where the lemma is a relative's

cdef enum:
    MAX_GUESSES = 5
    NAME = -1  # in `known`, beside the categories: how often the lemma had a capital

cdef struct Guesses:
    int count
    double familiarity  # how far the lemmas that this tag would imply are known for its part of speech
    Lemma lemmas[MAX_GUESSES]  # the likeliest first


cdef inline Key lexical_key(Key lemma, int lexical_class) noexcept nogil:
    """In `known`, beside the categories."""
    return mix(lemma, NAME - 1 - lexical_class)


cdef class LemmaGuesser:
    cdef SuffixTrie by_tag, by_class, by_beginning
    cdef HashTable known, trust
    cdef Scores scores, relatives
    cdef list edits
    cdef object lemmas, lemma_kind
    cdef const int[:, ::1] classes
    cdef double rare_frequency, edit_smoothing, known_boost, other_boost, boost_power
    cdef double category_weight, relative_weight, head_weight, unlisted_weight, doubtful

    cdef int learn(self, Vocabulary vocabulary, int row, const Observation* observed, int sign) except -1 nogil
    cdef double trust_in(self, const Observation* observed, int analysis, int tag) noexcept
    cdef double boost(self, Key lemma, int tag) noexcept
    cdef void score_edits(self, const Observation* observed, int tag) noexcept
    cdef int add_edits(self, str word, double weight, Lemma* choices, int count) except -1
    cdef int add_relatives(self, str word, int tag, double weight, Lemma* choices, int count) except -1
    cdef unsigned int kind_of(self, str lemma) except? 0
    cdef int guess(self, str word, const Observation* observed, int tag, Guesses* guesses) except -1


cdef Py_ssize_t stem_end(str word, tuple edit) noexcept
