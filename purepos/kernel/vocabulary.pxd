from .letters cimport LOWER, OPENING, TITLE, Ending, Shape
from .table cimport Key, Table

cdef enum:
    MAX_READINGS = 24

cdef struct Reading:  # one of the analyzer's candidates
    Key signature  # all its features
    Key last  # its last feature
    Key first
    Key lemma  # without case
    bint is_name  # the lemma has a capital

cdef struct Spelling:  # all that is known of a word without looking at the counts
    Key folded
    Shape shape
    Ending ending
    int reading_count
    Reading readings[MAX_READINGS]

cdef struct Row:  # of Counts.lexicon
    int word
    int tag
    int lemma
    int edit
    int is_opening


cdef class Vocabulary:
    cdef list words, lemmas
    cdef const Row* rows
    cdef const long long[::1] counts, plain_counts
    cdef const int[::1] row_starts, reading_starts, by_ending
    cdef const int[:, ::1] row_array, reading_array
    cdef const Key[:, ::1] signature_keys
    cdef Key[::1] folded, cased, lemma_keys
    cdef unsigned char[::1] shapes, true_shapes, name_lemmas
    cdef int[::1] next_variant
    cdef double[::1] frequencies
    cdef Table first_variant
    cdef Ending* endings

    cdef int find(self, str word, Key folded) except -2
    cdef double frequency(self, str word) noexcept
    cdef bint is_opener(self, str word) except -1
    cdef void spell(self, int word, Spelling* spelling) noexcept nogil
    cdef Shape written_shape(self, int row) noexcept nogil
    cdef Shape true_shape(self, int row, bint is_name, bint is_certain) noexcept


cdef inline bint is_near(int query, int written, int true) noexcept nogil:
    """Whether an occurrence speaks for a word of the query's shape as well as its own would."""
    return query == written or query == true or (query == OPENING and (true == LOWER or true == TITLE))


cdef Reading make_reading(Key signature, Key last, Key first, Key lemma, bint is_name) noexcept nogil
