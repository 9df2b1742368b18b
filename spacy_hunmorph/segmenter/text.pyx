"""Holds a paragraph as the classifiers see it: classed characters, and the tokens that have been found among them.

Characters are mapped to those of the corpus, accents are composed, invisible characters are left out, and any run of
whitespace is one space. So a text is cut alike however it was typed, and each character still knows its place in the
original.
"""

from unicodedata import normalize

from spacy_hunmorph.segmenter.characters import class_name, unbroken_spans
from purepos.spellings.characters import family

from libc.stdlib cimport free
from libc.string cimport memcpy

from purepos.support.hash_table cimport mix
from purepos.support.letters cimport hash_letter, lower
from purepos.support.memory cimport reserve


cdef extern from "Python.h":
    str PyUnicode_New(Py_ssize_t length, Py_UCS4 largest)
    int PyUnicode_KIND(str text)
    void* PyUnicode_DATA(str text)
    void write_letter "PyUnicode_WRITE"(int kind, void* data, Py_ssize_t at, Py_UCS4 letter)

cdef uint8_t CLASSES[0x110000]  # filled in as characters are met; every thread would write the same value
cdef uint8_t HAS_FAMILY[0x110000]
cdef Py_UCS4 JOINER = 0x200D, SOFT_HYPHEN = 0xAD
cdef int LONGEST_RUN = 100_000  # of characters with no space, which is still cut into tokens


cdef inline int class_of(Py_UCS4 letter) except 0:
    if not CLASSES[<unsigned int>letter]:
        HAS_FAMILY[<unsigned int>letter] = family(letter) is not None
        CLASSES[<unsigned int>letter] = Class[class_name(letter)]
    return CLASSES[<unsigned int>letter]


cdef inline unsigned int folded(Py_UCS4 letter, int kind) noexcept:
    if kind == DIGIT:
        return ord("0")
    return ord("'") if kind == APOSTROPHE else <unsigned int>lower(letter)


cdef inline bint is_flag_half(Py_UCS4 letter) noexcept:
    return 0x1F1E6 <= <unsigned int>letter <= 0x1F1FF


cdef inline bint may_start_span(const Character* character) noexcept:
    """Tests one character quickly, to spare most words the pattern of `unbroken_spans`."""
    if character.kind > EMOJI:
        return character.letter in ":;=<@#&[^_" or (character.letter == "." and (character - 1).letter in "w-")
    return character.letter == "D" and (character - 1).letter in "xX"


def word_key(str word not None):
    """Returns the hash under which a lexicon holds the word."""
    cdef Text text = Text(word, False)
    return <unsigned int>text.key(0, text.length)


cdef inline bint composes(const Character* last, Py_UCS4 letter) except -1:
    return class_of(letter) == MARK and len(normalize("NFC", <str>last.letter + <str>letter)) == 1


cdef str reading_of(Py_UCS4 letter, const Character* last, alphabet):
    """Returns the alphabet's reading of a letter, as far as it suits this place."""
    if last.kind == EMOJI or (last.kind == UNSPACED and class_of(letter) > EMOJI):  # "？" needs no space after it
        return letter
    cdef str reading = alphabet.readings[letter]
    if reading != letter and family(letter) == '"':
        return alphabet.quotes[last.kind not in (SPACE, OPENER)]
    return reading or (letter if last.kind == SPACE else "")  # with no word to belong to, it is a token


cdef bint joins_data(Character* at, int start, int end) noexcept:
    """Makes one token of a run too long to be words, such as a picture in Base64. Chinese has such runs, and is cut."""
    cdef int i
    if end - start <= LONGEST_RUN:
        return False
    for i in range(start, end):
        if at[i].kind == UNSPACED:
            return False
    for i in range(start, end):
        at[i].span, at[i].starts_span, at[i].is_attached = ADDRESS, i == start, i > start
    return True


cdef inline Character space_at(int offset) noexcept:
    return Character(32, 32, offset, SPACE, PLAIN, False, False, False, False)


cdef class Text:
    def __cinit__(self, str text not None, bint with_spans=True, alphabet=None):
        """Without an `Alphabet` no character is mapped to another."""
        self.original = text
        self.make_room(len(text))
        self.read(text, alphabet)
        if with_spans:
            self.find_spans()

    def __dealloc__(self):
        free(self.block)
        free(self.tokens)

    cdef int make_room(self, int length) except -1:
        reserve(<void**>&self.block, &self.capacity, length + 2 * MARGIN, sizeof(Character))
        self.at = self.block + MARGIN
        return 0

    cdef int read(self, str text, alphabet) except -1:
        cdef int i, part, kind, offset, size = len(text), chunk = 0  # where the last run of whitespace ended
        cdef bint is_softly_broken = False
        cdef Py_UCS4 letter
        cdef Character* last
        for i in range(1, MARGIN + 1):
            self.at[-i] = space_at(0)
        for i in range(size):
            letter, last = text[i], &self.at[self.length - 1]
            kind = class_of(letter)
            if kind == INVISIBLE:
                is_softly_broken |= letter == SOFT_HYPHEN and is_letter(last.kind)
            elif kind == SPACE:
                chunk = i + 1
                if last.kind != SPACE:
                    self.at[self.length] = space_at(i)
                    last, self.length = &self.at[self.length], self.length + 1
                last.is_wrapped |= letter in "\r\n"
                last.is_wide = not last.is_wrapped and (letter == "\t" or last.offset < i)
            else:
                if is_softly_broken and last.is_wrapped and is_letter(kind):
                    self.length, last = self.length - 1, last - 1
                is_softly_broken = False
                # Invisible characters before a word belong to it.
                offset = chunk if last.kind == SPACE else i
                if letter in "`´" and is_letter(last.kind) and i + 1 < size and text[i + 1].isalpha():
                    letter = "'"
                if not HAS_FAMILY[<unsigned int>letter] or alphabet is None or composes(last, letter):
                    self.put(letter, offset, False)
                    continue
                reading = reading_of(letter, last, alphabet)
                self.make_room(self.length + size - i + len(reading))
                for part in range(len(reading)):
                    self.put(reading[part], offset, part > 0)
        self.close()
        return 0

    cdef int put(self, Py_UCS4 letter, int offset, bint is_attached) except -1:
        cdef Character* last = &self.at[self.length - 1]
        cdef int kind = class_of(letter)
        if kind == MARK and last.kind == SPACE:
            kind = SYMBOL
        elif kind == MARK:
            if composes(last, letter):
                last.letter = (<str>normalize("NFC", <str>last.letter + <str>letter))[0]
                last.folded = folded(last.letter, last.kind)
                return 0
            kind, is_attached = last.kind, True
        elif kind == EMOJI:  # a family or a flag is several characters
            is_attached = last.letter == JOINER or (
                is_flag_half(letter) and is_flag_half(last.letter) and not last.is_attached
            )
        last[1] = Character(letter, folded(letter, kind), offset, kind, PLAIN, False, is_attached, False, False)
        self.length += 1
        return 0

    cdef void close(self) noexcept:
        cdef int i
        for i in range(self.length, self.length + MARGIN):
            self.at[i] = space_at(len(self.original))

    cdef int rewrite(self, set added, set dropped) except -1:
        """Puts a space before each of the places `added`, and leaves out the characters at those `dropped`."""
        cdef Text old = Text("", False)
        cdef int i, length = self.length
        old.make_room(length)
        memcpy(old.at, self.at, length * sizeof(Character))
        self.make_room(length + len(added))
        self.length = 0
        for i in range(length):
            if i in added:
                self.at[self.length], self.length = space_at(old.at[i].offset), self.length + 1
            if i not in dropped:
                self.at[self.length], self.length = old.at[i], self.length + 1
        self.close()
        return 0

    cdef int find_spans(self) except -1:
        cdef int i, end, first, last, span, start = 0
        cdef bint is_worth_a_look = False
        for end in range(self.length + 1):
            if self.at[end].kind != SPACE:
                is_worth_a_look |= may_start_span(&self.at[end])
                continue
            if not joins_data(self.at, start, end) and is_worth_a_look:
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
        """Returns the hash of these characters, ignoring case."""
        cdef Key key = 0
        cdef int i
        for i in range(max(start, end - LONGEST_KEY), end):
            key = hash_letter(key, self.at[i].folded)
        return mix(key, 0)

    cdef Key shapes(self, int start, int step, int limit, int runs) noexcept:
        """Hashes the first few runs of one shape, going from `start` in the direction of `step` up to `limit`."""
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

    cdef int end_of(self, int end) noexcept:
        """Returns the original offset of a token's end. A line break that was left out is no part of the token."""
        cdef int offset = self.at[end].offset
        while offset > self.at[end - 1].offset + 1 and self.original[offset - 1].isspace():
            offset -= 1
        return offset

    cdef str written(self, int start, int end):
        """Returns these characters as the original text has them."""
        return self.original[self.at[start].offset:self.end_of(end)]

    def extents(self, int shift):
        """Returns the starts and the ends of the tokens in the original text, each plus `shift`."""
        cdef int i
        return (
            [shift + self.at[self.tokens[i].start].offset for i in range(self.token_count)],
            [shift + self.end_of(self.tokens[i].end) for i in range(self.token_count)],
        )
