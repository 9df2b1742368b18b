cimport cython

from purepos.model.inner_edits cimport InnerEdit
from purepos.model.lemma_counts cimport LemmaCounts
from purepos.model.suffix_trie cimport Scores
from purepos.model.vocabulary cimport Observation
from purepos.model.word cimport Word
from purepos.model.workspace cimport Workspace
from purepos.support.hash_table cimport Key

cdef enum Evidence:  # the probability that each source gives a lemma
    ANALYSIS
    MARK
    TAG_EDIT
    CATEGORY_EDIT
    STEM_EDIT_EVIDENCE
    RELATIVE_EVIDENCE
    EVIDENCE_COUNT

cdef enum:
    FEATURE_COUNT = 20
    MAX_GUESSES = 5
    MAX_PROPOSALS = 128

cdef struct Lemma:
    int source  # a `lemma_letters.Source`: the first that proposed it
    int number  # in that source
    InnerEdit inner
    Key key  # without case
    float evidence[<int>EVIDENCE_COUNT]
    float inner_share  # the probability of its inner edit, or of having none
    unsigned int kind  # of the dictionary's entry for it, or 0
    int kinship  # how many letters the word shares with the nearest form, where the lemma is a relative's
    double share

cdef struct Proposals:
    int count
    bint has_searched  # further afield than the analyses and the tag's edits
    float unexplained  # what the best analysis leaves to the other sources
    double familiarity  # how far the lemmas that this tag would imply are known for its part of speech
    int kinship  # see `word.Candidate`
    Lemma lemmas[MAX_PROPOSALS]


@cython.final
cdef class LemmaGuesser:
    cdef LemmaCounts counts
    cdef object lemma_kind
    cdef double weights[FEATURE_COUNT]
    cdef double known_power, known_boost, analysis_boost, doubtful, kinship_exponent

    cdef int propose(
        self, Workspace space, Word word, const Observation* observed, int tag, bint may_search, Proposals* found
    ) except -1
    cdef int add_edits(self, Workspace space, Scores scores, Word word, int evidence, Proposals* found) except -1
    cdef int add_stem_edits(
        self, Workspace space, Word word, const Observation* observed, int category, Proposals* found
    ) except -1
    cdef int add_relatives(self, Workspace space, str word, Proposals* found) except -1
    cdef int add_inner_edits(self, Word word, int category, Proposals* found) except -1
    cdef int look_up(self, Workspace space, Word word, Proposals* found) except -1
    cdef double familiarity(self, const Proposals* found, int category) noexcept
    cdef void describe(self, const Proposals* found, int at, Word word, int category, double* features) noexcept
    cdef int rank(self, Proposals* found, Word word, int tag) except -1


cdef Lemma new_lemma(int source, int number, Key key) noexcept nogil
cdef double probability_of(const Lemma* lemma, double unexplained) noexcept nogil
