cimport cython
from libc.stdint cimport uint8_t

from purepos.support.hash_table cimport Key

cpdef enum Class:  # of a character; `characters` defines them. Features hold these numbers, so add new ones at the end.
    SPACE = 1
    LOWER
    UPPER
    CASELESS
    UNSPACED  # a letter of a script that puts no spaces between words
    DIGIT
    SUPERSCRIPT
    EMOJI
    FINAL
    PAUSE
    HYPHEN
    DASH
    APOSTROPHE
    QUOTE
    OPENER
    CLOSER
    SYMBOL
    MARK  # belongs to the character before it
    INVISIBLE

cpdef enum Span:  # what a character is part of
    PLAIN
    ADDRESS
    HANDLE
    ENTITY
    NOTE
    EMOTICON

cdef enum:
    MARGIN = 8  # spaces on each side of the text, so that features can look past its ends
    LONGEST_KEY = 40  # letters of a string that go into its hash

cdef struct Character:
    Py_UCS4 letter  # with its accent composed
    unsigned int folded  # in lower case, with every digit as 0 and every apostrophe as '
    int offset  # in the original text
    uint8_t kind  # a `Class`
    uint8_t span  # a `Span`
    uint8_t starts_span
    uint8_t is_attached  # to the character before, so that no token starts here
    uint8_t is_wide  # a tab or a run of spaces, which no word has inside it
    uint8_t is_wrapped  # whitespace with a line break in it

cdef struct Extent:  # of a token, in characters of a `Text`
    int start
    int end


cdef inline bint is_letter(int kind) noexcept nogil:
    return LOWER <= kind <= UNSPACED


cdef inline bint is_alphanumeric(int kind) noexcept nogil:
    return LOWER <= kind <= DIGIT


cdef inline Key shape_of(const Character* character) noexcept nogil:
    """A mark stands for itself, and any other character for its class."""
    return character.kind if character.kind <= EMOJI else character.folded + 32


@cython.final
cdef class Text:
    cdef str original
    cdef Character* block
    cdef Character* at
    cdef int length, capacity
    cdef Extent* tokens
    cdef int token_count, token_capacity

    cdef int make_room(self, int length) except -1
    cdef int read(self, str text, alphabet) except -1
    cdef int put(self, Py_UCS4 letter, int offset, bint is_attached) except -1
    cdef void close(self) noexcept
    cdef int rewrite(self, set added, set dropped) except -1
    cdef int find_spans(self) except -1
    cdef int add_token(self, int start, int end) except -1
    cdef Key key(self, int start, int end) noexcept
    cdef Key shapes(self, int start, int step, int limit, int runs) noexcept
    cdef str slice(self, int start, int end)
    cdef int end_of(self, int end) noexcept
    cdef str written(self, int start, int end)
