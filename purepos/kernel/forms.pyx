"""Tokens as written. A `Form` keeps its candidates, so a word is worked out once and not once a token."""

import unicodedata

cimport cython

from .letters cimport TITLE, has_letter, opens, shape_of


@cython.no_gc
cdef class Form:
    pass


cdef class Forms:
    def __init__(self, Emissions emissions not None, normalise, frozenset stops not None, Py_ssize_t limit):
        self.emissions, self.normalise, self.stops, self.limit = emissions, normalise, stops, limit
        self.cache = {}

    def __len__(self):
        return len(self.cache)

    cdef Form make(self, str text):
        cdef Form form = Form.__new__(Form)
        cdef Py_UCS4 first = text[0] if text else 32
        form.text = text
        form.traits = CAPITALISED * (shape_of(text, False) == TITLE) | STARTS_LOWER * first.islower()
        form.traits |= STARTS_ALPHANUMERIC * first.isalnum()
        if has_letter(text):
            form.traits |= HAS_LETTER
        else:
            form.traits |= OPENS * opens(text) | STOP * (text in self.stops) | PAUSE * (text in (",", ";", ":"))
            form.traits |= CLOSER * (unicodedata.category(first) in ("Pe", "Pf"))
        return form

    def of(self, texts):
        """The form of each token; None if some token is more than a string."""
        cdef list forms = []
        for text in texts:
            if not isinstance(text, str):
                return None
            form = self.cache.get(text)
            if form is None:
                form = self.make(str(text))
                if len(self.cache) >= self.limit:
                    self.cache = {}
                if len(text) <= MAX_CACHED_LENGTH:
                    self.cache[text] = form
            forms.append(form)
        return forms

    cpdef list words(self, list forms):
        """The candidates of each form of a sentence."""
        cdef bint is_opening = True, is_capital
        cdef list words = []
        cdef Form form
        cdef Word word
        for form in forms:
            is_capital = is_opening and form.traits & CAPITALISED
            word = form.opening if is_capital else form.plain
            if word is None:
                word = self.emissions.word(self.normalise(form.text), is_capital)
                word.form = form.text
                if is_capital:
                    form.opening = word
                else:
                    form.plain = word
            words.append(word)
            is_opening = not form.traits & HAS_LETTER and (is_opening or form.traits & OPENS)
        return words

    def starts(self, list forms not None):
        return [at for at in range(1, len(forms)) if seems_start(forms, at)]


cdef inline int traits_at(list forms, Py_ssize_t at) noexcept:
    return (<Form>forms[at]).traits if 0 <= at < len(forms) else 0


cdef bint seems_start(list forms, Py_ssize_t at) noexcept:
    """After a stop and any closing marks, unless the text runs on, as in: Jössz? – kérdezte."""
    cdef int own = traits_at(forms, at)
    cdef Py_ssize_t before = at - 1
    if own & (STOP | CLOSER | PAUSE | STARTS_LOWER):
        return False
    while traits_at(forms, before) & (CLOSER | STOP) == CLOSER:
        before -= 1
    if not traits_at(forms, before) & STOP:
        return False
    return own & STARTS_ALPHANUMERIC or not traits_at(forms, at + 1) & STARTS_LOWER
