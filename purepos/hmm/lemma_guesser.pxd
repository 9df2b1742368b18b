cimport cython

from purepos.hmm.edits cimport Edits
from purepos.hmm.inner_edits cimport InnerEdit
from purepos.hmm.stem_edits cimport StemEdits
from purepos.hmm.suffix_trie cimport Scores, SuffixTrie
from purepos.hmm.trust cimport Trust
from purepos.hmm.vocabulary cimport Observation, Vocabulary
from purepos.hmm.word cimport Word
from purepos.support.hash_table cimport HashTable, Key, mix

cdef enum Source:  # of a lemma
    NOWHERE
    CORPUS  # a row of Counts.lemmas
    ANALYZER  # the number of an analysis
    EDIT  # a row of Counts.edits
    RELATIVE  # a row of the whole Counts.lemmas, which a word that starts alike has
    BEFORE_MARK  # how many letters stand before the word's last hyphen or apostrophe
    STEM_EDIT  # MAX_ANALYSES times the number of one of `StemEdits`, plus that of the analysis

cdef struct Lemma:
    Source source
    int number
    Key key  # without case
    double share
    unsigned int kind  # of the dictionary's entry for it, or 0
    int kinship  # how many letters the word shares with the nearest form, where the lemma is a relative's
    double unboosted  # the share before the corpus and the dictionary were asked for the lemma
    InnerEdit inner

cdef enum:
    MAX_GUESSES = 5
    NAME = -1  # in `known`, beside the categories: how often the lemma had a capital

cdef struct Guesses:
    int count
    bint has_searched  # further afield
    int kinship  # see `word.Candidate`
    double familiarity  # how far the lemmas that this tag would imply are known for its part of speech
    Lemma lemmas[MAX_GUESSES]  # the likeliest first


cdef inline Lemma new_lemma(Source source, int number, Key key, double share) noexcept nogil:
    return Lemma(source, number, key, share, 0, 0, 0, InnerEdit(0, 0, 0))


cdef inline Key lexical_key(Key lemma, int lexical_class) noexcept nogil:
    """In `known`, beside the categories."""
    return mix(lemma, NAME - 1 - lexical_class)


@cython.final
cdef class LemmaGuesser:
    cdef SuffixTrie by_tag, by_class, by_beginning
    cdef HashTable known, inner_edits
    cdef Trust trust
    cdef StemEdits stem_edits
    cdef Scores scores, relatives
    cdef Key relatives_of  # the word and the category whose scores `relatives` holds
    cdef Edits edits
    cdef list lemma_texts
    cdef object lemmas, lemma_kind
    cdef long long questions  # that it has put to the analyzer
    cdef const int[:, ::1] classes
    cdef double rare_frequency, edit_smoothing, known_boost, other_boost, boost_power
    cdef double category_weight, relative_weight, head_weight, unlisted_weight, doubtful, analysis_boost

    cdef int learn(self, Vocabulary vocabulary, int row, const Observation* observed, int sign) except -1 nogil
    cdef int learn_spelling(self, Vocabulary vocabulary, int row, const Observation* observed, int sign) except -1
    cdef double boost(self, Key lemma, int tag) noexcept
    cdef double boost_of(self, const Lemma* lemma, int tag) noexcept
    cdef str lemma(self, int number)
    cdef str spelled(self, Word word, int source, int number)
    cdef int score_edits(self, const Observation* observed, int tag) except -1
    cdef int add_edits(self, str word, double weight, Lemma* choices, int count) except -1
    cdef int add_stem_edits(
        self, Word word, const Observation* observed, int tag, double weight, Lemma* choices, int count
    ) except -1
    cdef int add_relatives(self, str word, int tag, double weight, Lemma* choices, int count) except -1
    cdef unsigned int kind_of(self, str lemma) except? 0
    cdef int guess(self, Word whole, const Observation* observed, int tag, bint may_search, Guesses* guesses) except -1
