"""A paragraph as the classifiers see it: classed characters, and the tokens that have been found among them.

Accents are composed, invisible characters are left out, and any run of whitespace is one space. So a text is cut alike
however it was typed, and each character still knows its place in the original.
"""

from unicodedata import normalize

from purepos.segmentation.characters import class_name, unbroken_spans

from libc.stdlib cimport calloc, free

from purepos.support.hash_table cimport mix
from purepos.support.letters cimport hash_letter, lower
from purepos.support.memory cimport reserve


cdef extern from "Python.h":
    str PyUnicode_New(Py_ssize_t length, Py_UCS4 largest)
    int PyUnicode_KIND(str text)
    void* PyUnicode_DATA(str text)
    void write_letter "PyUnicode_WRITE"(int kind, void* data, Py_ssize_t at, Py_UCS4 letter)

cdef uint8_t CLASSES[0x110000]  # filled in as characters are met; every thread would write the same value
cdef Py_UCS4 JOINER = 0x200D


cdef inline int class_of(Py_UCS4 letter) except 0:
    if not CLASSES[<unsigned int>letter]:
        CLASSES[<unsigned int>letter] = Class[class_name(letter)]
    return CLASSES[<unsigned int>letter]


cdef inline unsigned int folded(Py_UCS4 letter, int kind) noexcept:
    if kind == DIGIT:
        return ord("0")
    return ord("'") if kind == APOSTROPHE else <unsigned int>lower(letter)


cdef inline bint is_flag_half(Py_UCS4 letter) noexcept:
    return 0x1F1E6 <= <unsigned int>letter <= 0x1F1FF


cdef inline bint may_start_span(const Character* character) noexcept:
    """A quick test that spares most words the pattern of `unbroken_spans`."""
    if character.kind > EMOJI:
        return character.letter in ":;=<@#&[^_" or (character.letter == "." and (character - 1).letter in "w-")
    return character.letter == "D" and (character - 1).letter in "xX"


def word_key(str word not None):
    """The hash under which a lexicon holds the word."""
    cdef Text text = Text(word, False)
    return <unsigned int>text.key(0, text.length)


cdef class Text:
    def __cinit__(self, str text not None, bint with_spans=True):
        self.block = <Character*>calloc(len(text) + 2 * MARGIN, sizeof(Character))
        if self.block == NULL:
            raise MemoryError()
        self.at, self.original = self.block + MARGIN, text
        self.read(text)
        if with_spans:
            self.find_spans()

    def __dealloc__(self):
        free(self.block)
        free(self.tokens)

    cdef int read(self, str text) except -1:
        cdef int i, kind, length = 0, chunk = 0  # where the last run of whitespace ended
        cdef bint is_attached, is_wide, is_wrapped = False
        cdef Py_UCS4 letter
        cdef Character* last
        for i in range(1, MARGIN + 1):
            self.at[-i] = Character(32, 32, 0, SPACE, PLAIN, False, False, False)
        for i in range(len(text)):
            letter, last, is_attached = text[i], &self.at[length - 1], False
            kind, is_wide = class_of(letter), letter == "\t"
            if kind == SPACE:
                chunk = i + 1
            if kind == SPACE and last.kind == SPACE:
                is_wrapped |= letter in "\r\n"
                last.is_wide = not is_wrapped
            if kind == INVISIBLE or (kind == SPACE and last.kind == SPACE):
                continue
            if kind == SPACE:
                letter, is_wrapped = 32, letter in "\r\n"
            elif kind == MARK and last.kind == SPACE:
                kind = SYMBOL
            elif kind == MARK:
                composed = normalize("NFC", <str>last.letter + <str>letter)
                if len(composed) == 1:
                    last.letter = (<str>composed)[0]
                    last.folded = folded(last.letter, last.kind)
                    continue
                kind, is_attached = last.kind, True
            elif kind == EMOJI:  # a family or a flag is several characters
                is_attached = last.letter == JOINER or (
                    is_flag_half(letter) and is_flag_half(last.letter) and not last.is_attached
                )
            self.at[length] = Character(letter, folded(letter, kind), i, kind, PLAIN, False, is_attached, is_wide)
            if last.kind == SPACE:  # invisible characters before a word belong to it
                self.at[length].offset = chunk
            length += 1
        self.length = length
        for i in range(length, length + MARGIN):
            self.at[i] = Character(32, 32, len(text), SPACE, PLAIN, False, False, False)
        return 0

    cdef int find_spans(self) except -1:
        cdef int i, end, first, last, span, start = 0
        cdef bint is_worth_a_look = False
        for end in range(self.length + 1):
            if self.at[end].kind != SPACE:
                is_worth_a_look |= may_start_span(&self.at[end])
                continue
            if is_worth_a_look:
                for first, last, name in unbroken_spans(self.slice(start, end)):
                    self.at[start + first].starts_span, span = True, Span[name]
                    for i in range(start + first, start + last):
                        self.at[i].span = span
            start, is_worth_a_look = end + 1, False
        return 0

    cdef int add_token(self, int start, int end) except -1:
        reserve(<void**>&self.tokens, &self.token_capacity, self.token_count + 1, sizeof(Extent))
        self.tokens[self.token_count] = Extent(start, end)
        self.token_count += 1
        return 0

    cdef Key key(self, int start, int end) noexcept:
        """The hash of these characters, folded."""
        cdef Key key = 0
        cdef int i
        for i in range(max(start, end - LONGEST_KEY), end):
            key = hash_letter(key, self.at[i].folded)
        return mix(key, 0)

    cdef Key shapes(self, int start, int step, int limit, int runs) noexcept:
        """The hash of the first few runs of one shape, going from `start` in the direction of `step` up to `limit`."""
        cdef Key key = 0, last = 0, shape
        for _ in range(LONGEST_KEY):
            if start == limit:
                break
            shape = shape_of(&self.at[start])
            if shape != last:
                if not runs:
                    break
                key, last, runs = key * 0x100000001B3ULL + shape, shape, runs - 1
            start += step
        return key

    cdef str slice(self, int start, int end):
        cdef int i
        cdef Py_UCS4 largest = 0
        for i in range(start, end):
            largest = max(largest, self.at[i].letter)
        cdef str result = PyUnicode_New(end - start, largest)
        for i in range(start, end):
            write_letter(PyUnicode_KIND(result), PyUnicode_DATA(result), i - start, self.at[i].letter)
        return result

    cdef str written(self, int start, int end):
        """These characters as the original text has them."""
        return self.original[self.at[start].offset:self.at[end].offset]

    def extents(self, int shift):
        """The starts and the ends of the tokens in the original text, each plus `shift`."""
        cdef int i
        return (
            [shift + self.at[self.tokens[i].start].offset for i in range(self.token_count)],
            [shift + self.at[self.tokens[i].end].offset for i in range(self.token_count)],
        )
