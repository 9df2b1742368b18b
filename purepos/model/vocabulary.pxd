cimport cython

from purepos.support.hash_table cimport HashTable, Key
from purepos.support.letters cimport LOWER, OPENING, TITLE, Ending, Shape

cdef enum:
    MAX_ANALYSES = 24
    SIGNATURE_KEYS = 6
    KINSHIP_LETTERS = 3  # that two words must start with to be taken for forms of one lemma

cpdef enum Naming:  # whether a tag or a lemma is that of a name
    COMMON
    PROPER
    UNCLEAR  # an opaque tag does not say

cdef struct Analysis:  # one of the analyzer's candidates
    Key signature  # all its features
    Key last  # its last feature
    Key first
    Key head  # the first pieces of its last feature, such as a part of speech and a derivation
    Key tail  # and the last piece, such as a case
    Key outline  # the first pieces of its first feature
    Key lemma  # without case
    bint is_name  # the lemma has a capital

cdef struct Observation:  # what the guessers are told of a word
    Key folded
    Shape shape
    Ending ending
    int analysis_count
    Analysis analyses[MAX_ANALYSES]

cdef struct Row:  # of Counts.lexicon
    int word
    int tag
    int lemma
    int edit
    int is_opening

cdef struct AnalysisRow:  # of Counts.analyses
    int word
    int rank
    int signature
    int lemma


@cython.final
cdef class Vocabulary:
    cdef object words, lemmas  # numberings
    cdef list lemma_texts  # once one has been asked for
    cdef object lexicon, analyses
    cdef const int[::1] numbers, lemma_numbers  # in the whole counts, where this vocabulary is of a part
    cdef readonly dict columns
    cdef const Row* rows
    cdef const AnalysisRow* analysis_rows
    cdef const long long[::1] counts, plain_counts
    cdef const int[::1] row_starts, analysis_starts, by_ending, by_beginning
    cdef const int[:, ::1] row_array, analysis_array
    cdef const Key[:, ::1] signature_keys
    cdef Key[::1] folded, cased, lemma_keys
    cdef unsigned char[::1] shapes, true_shapes, name_lemmas
    cdef int[::1] next_variant
    cdef double[::1] frequencies
    cdef HashTable first_variant
    cdef Ending* endings
    cdef Ending* beginnings

    cdef str lemma(self, int number)
    cdef int find(self, str word, Key folded) except -2
    cdef void observe(self, int word, Observation* observed) noexcept nogil
    cdef Shape written_shape(self, int row) noexcept nogil
    cdef Shape true_shape(self, int row, Naming naming) noexcept


@cython.final
cdef class Vocabularies:
    cdef Vocabulary base
    cdef dict newer  # by the hash of a word without case

    cdef Vocabulary of(self, Key folded)
    cpdef bint has(self, str word) except -1
    cpdef double frequency(self, str word) noexcept
    cdef bint is_opener(self, str word) except -1
    cdef bint is_common_word(self, str word) noexcept


cdef inline int number_in_counts(Vocabulary vocabulary, int word) noexcept nogil:
    return word if vocabulary.numbers is None else vocabulary.numbers[word]


cdef inline bint is_same_case(int query, int written, int true) noexcept nogil:
    """Whether an occurrence speaks for a word of the query's shape as well as its own would."""
    return query == written or query == true or (query == OPENING and (true == LOWER or true == TITLE))


cdef Analysis make_analysis(const Key* signature_keys, Key lemma, bint is_name) noexcept nogil
cdef void read_signature(tuple features, Key* keys) noexcept
