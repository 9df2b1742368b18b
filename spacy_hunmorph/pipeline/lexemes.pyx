"""Quicker functions, with the same answers, for the two dozen questions that spaCy asks about each new word.

Each is a method with one positional argument, which is the cheapest kind of call. They are put only into a Vocab
that is made for one of our models, and never into one of the user's.
"""

from functools import partial
from operator import itemgetter

cimport cython
from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData

from purepos.support.letters cimport CAPITAL, DIGIT, letter_at, letter_class

cdef enum:
    LONGEST_SHAPED = 99
    LONGEST_RUN = 4  # of one character in a shape


@cython.final
cdef class Getters:
    """`usual` is spaCy's own function, for the texts that have no short cut, and `data` is what that one consults."""

    cdef object usual, data

    def __init__(self, usual, data=None):
        self.usual, self.data = usual, data

    def __reduce__(self):
        return Getters, (self.usual, self.data)

    def unless_word(self, str text not None, /):
        return False if text and letter_at(text, 0).isalpha() else self.usual(text)

    def if_marked(self, str text not None, /):
        """`data` has the characters, one of which it takes."""
        cdef Py_UCS4 mark
        for mark in <str>self.data:
            if mark in text:
                return self.usual(text)
        return False

    def is_listed(self, str text not None, /):
        return lowered(text) in self.data

    def listed_or_usual(self, str text not None, /):
        return lowered(text) in self.data or self.usual(text)

    def constant(self, text, /):
        return self.data

    def lower(self, str text not None, /):
        """`data` has tables of exceptions."""
        for table in self.data:
            if text in table:
                return table[text]
        return lowered(text)

    def shape(self, str text not None, /):
        """Returns a word's shape: "Xxxxx" for "Budapesten", and "dddd-xxx" for "2019-ben"."""
        cdef Py_UCS4 shape[LONGEST_SHAPED]
        cdef Py_UCS4 letter, mark, last = 0
        cdef int kind, size = 0, run = 0
        if len(text) > LONGEST_SHAPED:
            return self.usual(text)
        for letter in text:
            kind, mark = letter_class(letter), letter
            if kind < CAPITAL:
                mark = "x"
            elif kind == DIGIT:
                mark = "d"
            elif letter.isalpha():
                mark = "X"
            run, last = run + 1 if mark == last else 1, mark
            if run <= LONGEST_RUN:
                shape[size] = mark
                size += 1
        return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, shape, size)


cdef str lowered(str text):
    """The very same object where nothing changes, so that its hash is not worked out again."""
    cdef Py_UCS4 letter
    for letter in text:
        if letter >= 0x180 or letter_class(letter) == CAPITAL:
            return text.lower()
    return text


def speed_up_lexemes(vocab):
    """A function that the language or the user has put in place of spaCy's usual one stays."""
    from spacy.lang import lex_attrs as usual
    from spacy.util import add_lookups

    quick = {getattr(usual, f"is_{name}"): getattr(str, f"is{name}") for name in "alpha ascii digit lower".split()}
    quick |= {getattr(usual, f"is_{name}"): getattr(str, f"is{name}") for name in "space title upper".split()}
    quick |= {usual.prefix: itemgetter(0), usual.suffix: itemgetter(slice(-3, None))}
    quick |= {usual.lower: Getters(None, ()).lower, usual.word_shape: Getters(usual.word_shape).shape}
    for name in "is_punct is_bracket is_quote is_left_punct is_right_punct is_currency like_num".split():
        quick[getattr(usual, name)] = Getters(getattr(usual, name)).unless_word
    for getter, marks in (usual.like_email, "@"), (usual.like_url, ".:"):
        quick[getter] = Getters(getter, marks).if_marked
    for attribute, getter in list(vocab.lex_attr_getters.items()):
        function = getter.func if isinstance(getter, partial) else None
        if function is usual.is_stop and "stops" in getter.keywords:
            getter = Getters(None, getter.keywords["stops"]).is_listed
        elif function is usual.get_lang:
            getter = Getters(None, getter("")).constant
        elif function is add_lookups(str).func and getter.args[0] is usual.lower:
            getter = Getters(None, getter.args[1]).lower
        elif isinstance(owner := getattr(getter, "__self__", None), Getters):
            (<Getters>owner).usual = quick.get((<Getters>owner).usual, (<Getters>owner).usual)
        vocab.lex_attr_getters[attribute] = quick.get(getter, getter)
