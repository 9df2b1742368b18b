"""The two steps of making a Doc that would take longer in Python than cutting the text does."""

from cpython.unicode cimport PyUnicode_1BYTE_KIND, PyUnicode_FromKindAndData


def lay_out(str text not None, list starts not None, list ends not None, list sentence_starts not None, dict splits):
    """A `Segmentation` as spaCy wants it: the words, whether a space follows each, and which start a sentence.

    Any whitespace but that one space is a token too, so the words and spaces spell the text.
    """
    cdef list words = [], spaces = [], firsts = []
    cdef Py_ssize_t at, start, end, done = 0, sentence = 0, length = len(text)
    if len(ends) != len(starts):
        raise ValueError("each token needs its end")
    for at in range(len(starts)):
        start, end = starts[at], ends[at]
        if not done <= start < end <= length:
            raise ValueError("the tokens are not in order")
        if done < start:
            add_gap(text[done:start], words, spaces)
        if sentence < len(sentence_starts) and sentence_starts[sentence] == at:
            firsts.append(len(words))
            sentence += 1
        word = text[start:end]
        if splits and at in splits and "".join(splits[at].words) == word:
            words.extend(splits[at].words)
            spaces.extend([False] * (len(splits[at].words) - 1))
        else:
            words.append(word)
        done = end + (end < length and text[end] == " ")
        spaces.append(done > end)
    if done < length:
        add_gap(text[done:], words, spaces)
    return words, spaces, firsts


cdef int add_gap(str gap, list words, list spaces) except -1:
    """A gap may hold invisible characters, which are no whitespace."""
    cdef Py_ssize_t at, start = 0
    for at in range(1, len(gap) + 1):
        if at == len(gap) or gap[at].isspace() != gap[start].isspace():
            words.append(gap[start:at])
            spaces.append(False)
            start = at
    return 0


cdef inline bint is_all_letters(str text) noexcept:
    cdef Py_UCS4 letter
    for letter in text:
        if not letter.isalpha():
            return False
    return len(text) > 0


cdef class Getter:
    """Gives the answers of one of spaCy's functions, with a short cut for words of letters alone."""

    cdef object usual

    def __init__(self, usual):
        self.usual = usual

    def __reduce__(self):
        return type(self), (self.usual,)


cdef class FalseOfWords(Getter):
    def __call__(self, str text not None):
        return False if is_all_letters(text) else self.usual(text)


cdef class Shape(Getter):
    """That of "Budapesten" is "Xxxxx": a run counts up to four letters."""

    def __call__(self, str text not None):
        cdef char shape[100]
        cdef char own, last = 0
        cdef int size = 0, run = 0
        cdef Py_UCS4 letter
        if len(text) >= 100 or not is_all_letters(text):
            return self.usual(text)
        for letter in text:
            own = b"X" if letter.isupper() else b"x"
            run, last = run + 1 if own == last else 0, own
            if run < 4:
                shape[size] = own
                size += 1
        return PyUnicode_FromKindAndData(PyUnicode_1BYTE_KIND, shape, size)


def speed_up_lexemes(vocab):
    """spaCy asks two dozen functions about each new word. Give a Vocab quicker ones with the same answers.

    A function that the language or the user has put in place of spaCy's usual one stays.
    """
    from spacy.lang import lex_attrs as usual

    quick = {getattr(usual, f"is_{name}"): getattr(str, f"is{name}") for name in "alpha ascii digit lower".split()}
    quick |= {getattr(usual, f"is_{name}"): getattr(str, f"is{name}") for name in "space title upper".split()}
    quick |= {usual.lower: str.lower, usual.word_shape: Shape(usual.word_shape)}
    for name in "is_punct is_bracket is_quote is_left_punct is_right_punct is_currency".split():
        quick[getattr(usual, name)] = FalseOfWords(getattr(usual, name))
    for getter in (usual.like_num, usual.like_email, usual.like_url):
        quick[getter] = FalseOfWords(getter)
    for attribute, getter in list(vocab.lex_attr_getters.items()):
        vocab.lex_attr_getters[attribute] = quick.get(getter, getter)
