"""What a word's letters alone tell: its shape, its ending, and its hash with or without case."""

from purepos.support.vowels import is_vowel
from purepos.tokens import normalise

from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData
from libc.stdlib cimport free, malloc

from purepos.support.hash_table cimport mix


cdef int class_of(Py_UCS4 letter) noexcept:
    if letter.isupper():
        return CAPITAL
    if not letter.isalpha():
        return DIGIT if letter.isdigit() else MARK
    return VOWEL if <unsigned int>letter < TABULATED and is_vowel(chr(letter)) else CONSONANT


cdef unsigned int code
for code in range(<unsigned int>TABULATED):
    LOWER_CASES[code], LETTER_CLASSES[code] = <unsigned int>Py_UNICODE_TOLOWER(code), class_of(code)


def fold(str word not None):
    """Lower case, letter for letter, so that offsets into the word still hold."""
    cdef Py_ssize_t i, length = len(word)
    cdef Py_UCS4* letters = <Py_UCS4*>malloc((length + 1) * sizeof(Py_UCS4))
    if letters == NULL:
        raise MemoryError()
    try:
        for i in range(length):
            letters[i] = lower(word[i])
        return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, letters, length)
    finally:
        free(letters)


cdef str normalised(str text):
    """`tokens.normalise`, which most words are spared."""
    cdef Py_UCS4 letter
    for letter in text:
        if (letter >= 0x300 and not 0x400 <= letter < 0x483) or letter in "\xa0\xad":  # plain Cyrillic needs nothing
            return normalise(text)
    return text


def shared_length(str first not None, str second not None):
    cdef Py_ssize_t i = 0, limit = min(len(first), len(second))
    while i < limit and first[i] == second[i]:
        i += 1
    return i


cpdef Key text_key(str text) noexcept:
    cdef Key key = 0
    cdef Py_UCS4 letter
    for letter in text:
        key = hash_letter(key, letter)
    return mix(key, 0)


cpdef Key folded_key(str text) noexcept:
    cdef Key key = 0
    cdef Py_UCS4 letter
    for letter in text:
        key = hash_letter(key, lower(letter))
    return mix(key, 0)


cdef Shape shape_of(str word, bint is_opening) noexcept:
    cdef Py_UCS4 letter
    cdef int kind, capitals = 0, small = 0
    for letter in word:
        kind = letter_class(letter)
        if kind == DIGIT:
            return DIGITS
        capitals, small = capitals + (kind == CAPITAL), small + (kind < CAPITAL)
    if not capitals:
        return LOWER if small else SYMBOL
    letter = word[0]
    if capitals == 1 and letter.isupper():
        return OPENING if is_opening else TITLE
    return MIXED if small else CAPITALS


cdef bint has_letter(str word) noexcept:
    cdef Py_UCS4 letter
    for letter in word:
        if is_letter(letter):
            return True
    return False


cdef bint is_alphabetic(str word) noexcept:
    cdef Py_UCS4 letter
    for letter in word:
        if not is_letter(letter):
            return False
    return len(word) > 0


cdef bint opens(str mark) noexcept:
    """Whether the next word with letters may have a capital just for standing there."""
    return 0 < len(mark) <= 3 and mark[len(mark) - 1] in '.!?…:"„“«»'


def shapes(words):
    """The shape of each word of a sentence."""
    cdef bint is_opening = True
    cdef str word
    cdef list result = []
    for word in words:
        result.append(<int>shape_of(word, is_opening))
        is_opening = not has_letter(word) and (is_opening or opens(word))
    return result


cdef void read_ending(str word, Ending* ending) noexcept:
    read_from(word, len(word) - 1, -1, ending)


cdef void read_beginning(str word, Ending* beginning) noexcept:
    """The first letters, forwards, as `read_ending` has the last ones."""
    read_from(word, 0, 1, beginning)


cdef inline void read_from(str word, Py_ssize_t start, int step, Ending* ending) noexcept:
    cdef Py_ssize_t i, length = len(word)
    cdef Py_UCS4 letter
    for i in range(MAX_ENDING):
        if i < length:
            letter = letter_at(word, start + step * i)
            ending.letters[i] = 48 if letter_class(letter) == DIGIT else <uint16_t>lower(letter) or 2
        else:
            ending.letters[i] = i == length  # the start of the word counts as a letter
