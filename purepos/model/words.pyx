"""The table of tokens as written. A `Form` keeps its candidates, so each distinct word is worked out once.

They differ at the start of a sentence, in a headline or a sentence with no capitals, and where a full stop is stuck
to the word, so a form has a place for each. Threads share the table. An entry is complete before it is stored, and two
threads that work out the same word get equal results, so it does not matter whose is kept.
"""

import unicodedata

import numpy as np

from purepos.spellings.marks import is_final_mark, split_marks
from purepos.spellings.standard import Stop

from cpython.object cimport PyObject
from libc.stdint cimport uint64_t
from libc.stdlib cimport free, malloc, qsort

from purepos.model.form cimport (
    BOUNDARY,
    CAPITALISED,
    CLOSER,
    DOTTED,
    ENDS,
    HAS_LETTER,
    HAS_LOWER,
    HAS_UPPER,
    HOLDS_STOP,
    OPENER,
    OPENS,
    ORDINARY,
    PAUSE,
    QUOTE,
    SELDOM_CAPITALISED,
    SHEDS_STOP,
    SPACE_AFTER,
    START,
    STARTS_ALPHANUMERIC,
    STARTS_LOWER,
    STARTS_UPPER,
    STOP,
    guess_starts,
    is_headline,
    lacks_capitals,
    traits_at,
)
from purepos.model.lemma_letters cimport ALL_LOWER, NOWHERE
from purepos.support.letters cimport LOWER, OPENING, TITLE, has_letter, is_letter, lower, normalised, opens, shape_of
from purepos.support.memory cimport prefetch, prefetch_all

cdef enum:
    AHEAD = 4  # words, for which memory is fetched
    LEAST_CASELESS_TEXT = 25  # tokens; a fragment of ordinary text may have no capital

cdef struct Pending:  # a word that has not been worked out yet
    uint64_t ending
    PyObject* form
    PyObject* text  # normalised
    bint is_opening


cdef uint64_t ending_key(str text) noexcept:
    cdef uint64_t key = 0
    cdef Py_ssize_t back
    for back in range(1, 8):
        key = key << 9 | (<unsigned int>lower(text[len(text) - back]) & 511 if back <= len(text) else 0)
    return key


cdef int by_ending(const void* a, const void* b) noexcept nogil:
    cdef uint64_t left = (<const Pending*>a).ending, right = (<const Pending*>b).ending
    return (left > right) - (left < right)


cdef bint is_caseless_text(list sentences) except -1:
    return all([lacks_capitals(forms, 0) for forms in sentences]) and sum(map(len, sentences)) >= LEAST_CASELESS_TEXT


cdef dict most_used(dict cache, Py_ssize_t room):
    """Returns the forms that were used again and again. Their counts are halved, so that old uses fade."""
    cdef Form form
    cdef list forms = list(cache.values())
    while len(forms) > room:
        for form in forms:
            form.uses //= 2
        forms = [form for form in forms if form.uses]
    return {form.text: form for form in forms}


cdef class WordTable:
    def __init__(self, Emissions emissions not None, spellings, frozenset stops not None, mark_token, Py_ssize_t limit):
        """`mark_token` is None unless the corpus lacks punctuation."""
        self.emissions, self.stops, self.mark_token, self.limit = emissions, stops, mark_token, limit
        self.variant_of = spellings.variants.of if spellings.variants.has_any else None
        self.spellings, self.ordinary_letters, self.cache = spellings, spellings.is_ordinary, {}
        self.has_capitals = spellings.alphabet.has_capitals
        self.common_words = CommonWords(emissions)

    def __len__(self):
        return len(self.cache)

    cdef Form make(self, str text):
        cdef Form form = Form.__new__(Form)
        form.text, text = text, normalised(text)
        if self.is_ordinary(text):
            form.traits = ORDINARY
        else:
            text = self.spellings.whole(text)
        cdef Py_UCS4 first = text[0] if text else 32
        form.traits |= CAPITALISED * (shape_of(text, False) == TITLE) | STARTS_LOWER * first.islower()
        form.traits |= STARTS_ALPHANUMERIC * first.isalnum()
        if has_letter(text):
            form.traits |= HAS_LETTER | HAS_LOWER * (not text.isupper()) | STARTS_UPPER * first.isupper()
            form.traits |= HAS_UPPER * (not text.islower())
            if form.traits & CAPITALISED:
                form.traits |= OPENER * self.emissions.vocabularies.is_opener(text)
                form.traits |= SELDOM_CAPITALISED * self.emissions.vocabularies.is_common_word(text)
        else:
            form.traits |= OPENS * opens(text) | STOP * (text in self.stops) | PAUSE * (text in (",", ";", ":"))
            category = unicodedata.category(first)
            form.traits |= CLOSER * (category == "Pe") | QUOTE * (category in ("Pi", "Pf") or first in "\"'„")
            form.mark = self.mark_token and self.mark_token(form.text)
            form.traits |= (STOP | ENDS) * bool(form.mark and is_final_mark(text))
        if len(text) > 1 and text[len(text) - 1] == "." and text[len(text) - 2].isalnum() and "." in self.stops:
            stop = self.spellings.stop_after(text[:len(text) - 1])
            form.traits |= DOTTED | SHEDS_STOP * (stop != Stop.WORDS) | HOLDS_STOP * (stop == Stop.SENTENCES)
        elif form.traits & HAS_LETTER and not text[len(text) - 1].isalpha():
            if not self.stops.isdisjoint(split_marks(text)[1]):  # "építették.[1"
                form.traits |= DOTTED | HOLDS_STOP
        return form

    cpdef Word lookup(self, str text, bint is_opening, dict allowed=None, bint is_weighted=False, list found=None):
        """The candidates of a normalised token, under its standard spelling. The arguments are `Emissions.word`'s."""
        cdef int i
        standard, own_lemma = text, None
        if not self.is_ordinary(text):
            standard, own_lemma = self.spellings.standard(text, is_opening)
            found = found if standard == text else None
        if self.variant_of is not None and not own_lemma and not self.emissions.vocabularies.has(standard):
            found = self.emissions.ask_analyzer(standard) if found is None else found
            variant = self.variant_of(standard, bool(found))
            if variant != standard:
                standard, found = variant, None
        cdef Word word = self.emissions.word(standard, is_opening and not own_lemma, allowed, is_weighted, found)
        word.form = text
        if own_lemma:
            word.text = own_lemma
            for i in range(word.reading_count):
                word.readings[i].source = NOWHERE
        return word

    cdef Word special(self, Form form, bint is_recased, bint is_closing):
        """The word without the sentence's stop, or in the case that it would have in plain text."""
        cdef Word word = form.recased if is_recased and not is_closing else None if is_recased else form.closing
        if word is not None:
            return word
        text, is_opening = normalised(form.text[:len(form.text) - is_closing]), False
        if is_recased:
            text, is_opening = self.spellings.in_usual_case(self.spellings.whole(text))
        if text == form.text and not is_opening:  # as most words of a text with no capitals are
            word = form.plain or self.word(form, False)
        else:
            word = self.lookup(text, is_opening)
        for i in range(word.reading_count if is_opening and form.traits & STARTS_LOWER else 0):
            word.readings[i].casing = ALL_LOWER  # a guess is too little to give its lemma a capital
        word = word if word is form.plain else self.as_listed(word, form, False)
        if not is_recased:
            form.closing = word
        elif not is_closing:
            form.recased = word
        return word

    def of(self, texts):
        """The form of each token; None if some token is more than a string."""
        cdef list forms = []
        for text in texts:
            if not isinstance(text, str):
                return None
            forms.append(self.form(text if type(text) is str else str(text)))
        return forms

    cdef Form form(self, str text):
        cdef Form form = self.cache.get(text)
        if form is None:
            form = self.make(text)
            if len(self.cache) >= self.limit:
                self.cache = most_used(self.cache, self.limit // 2)
            if len(text) <= MAX_CACHED_LENGTH:
                self.cache[text] = form
        return form

    cdef Word common(self, Form form, str text, bint is_opening):
        """From the disk cache, which has each word under its own spelling."""
        if form.traits & ORDINARY or self.spellings.alphabet.folded(text) == text:
            return self.common_words.get(text, is_opening)
        return None

    cdef Word word(self, Form form, bint is_opening):
        cdef str text = normalised(form.text)
        cdef Word word = self.common(form, text, is_opening) or self.lookup(text, is_opening)
        return self.keep(form, is_opening, word)

    cdef Word keep(self, Form form, bint is_opening, Word word):
        word = self.as_listed(word, form, is_opening)
        if is_opening:
            form.opening = word
        else:
            form.plain = word
        return word

    cdef Word as_listed(self, Word word, Form form, bint is_opening):
        """The word under its written form, with the candidates that the user's lexicon leaves it."""
        word.form = form.text
        return word if self.limit_word is None else self.limit_word(word, form.text, is_opening)

    cpdef int prepare(self, list forms) except -1:
        """Work out a text's new words in the order of their endings, which is that of the model's tables.

        The analyzer goes first, so that it and the model do not push each other out of the processor's cache.
        """
        cdef Form form
        cdef Word word
        cdef bint is_capital, is_opening = True
        cdef Py_ssize_t i, count = 0
        cdef list held = [], found = []
        if self.has_capitals and is_caseless_text([forms]):
            return 0  # a word may be read as a name, and then is never needed as it is written
        cdef Pending* new = <Pending*>malloc((len(forms) + 1) * sizeof(Pending))
        if new == NULL:
            raise MemoryError()
        try:
            for form in forms:
                is_capital = is_opening and form.traits & CAPITALISED
                if (form.opening if is_capital else form.plain) is None and not form.was_pending & 1 << is_capital:
                    form.was_pending |= 1 << is_capital
                    text = normalised(form.text)
                    if word := self.common(form, text, is_capital):
                        self.keep(form, is_capital, word)
                    else:
                        held += form, text
                        new[count] = Pending(ending_key(text), <PyObject*>form, <PyObject*>text, is_capital)
                        count += 1
                is_opening = not form.traits & HAS_LETTER and (is_opening or form.traits & OPENS)
            qsort(new, count, sizeof(Pending), by_ending)
            for i in range(count):
                prefetch_all(new[min(i + AHEAD, count - 1)].text, 96)
                found.append(self.emissions.ask_analyzer(<str>new[i].text))
            for i in range(count):
                prefetch_all(new[min(i + AHEAD, count - 1)].text, 96)
                prefetch(new[min(i + AHEAD, count - 1)].form)
                word = self.lookup(<str>new[i].text, new[i].is_opening, None, False, found[i])
                self.keep(<Form>new[i].form, new[i].is_opening, word)
        finally:
            free(new)
        return 0

    def text(self, list sentences not None):
        """`words` for each sentence of one text."""
        cdef bint is_caseless = is_caseless_text(sentences)
        return [self.words(forms, is_caseless) for forms in sentences]

    cpdef tuple strange(self, list sentences, list words, double least_seen):
        """Returns how many of a text's words have no capital, and those of them that the model does not know."""
        cdef Form form
        cdef Word word
        cdef Py_ssize_t i, at, count = 0
        cdef list forms, candidates, found = []
        for i in range(min(len(sentences), len(words))):
            forms, candidates = sentences[i], words[i]
            for at in range(min(len(forms), len(candidates))):
                form, word = forms[at], candidates[at]
                if form.traits & (HAS_LETTER | STARTS_UPPER) != HAS_LETTER:
                    continue
                if word.profile.analysis_count or word.profile.seen >= least_seen:
                    count += 1
                elif is_plain_word(form.text):
                    count += 1
                    found.append(form.text)
        return count, found

    cpdef list words(self, list forms, bint is_text_caseless=False):
        """The candidates of each form of a sentence. Only in a text with no capitals may any new word be a name."""
        cdef bint is_opening = True, is_capital
        cdef list words = []
        cdef Form form
        cdef Word word
        cdef bint is_closing, is_recased, is_shouted = is_headline(forms)
        cdef bint is_caseless = self.has_capitals and (is_text_caseless or lacks_capitals(forms, 3))
        cdef Py_ssize_t last = len(forms) - 1
        while traits_at(forms, last) & (CLOSER | QUOTE):
            last -= 1
        for form in forms:
            prefetch_all(<PyObject*>form.plain, 256)
        for form in forms:
            form.uses += 1
            is_capital = is_opening and form.traits & CAPITALISED
            is_closing = form.traits & SHEDS_STOP and 0 < len(words) == last
            word = form.opening if is_capital else form.plain
            is_recased = form.traits & HAS_LETTER and (is_caseless if form.traits & STARTS_LOWER else is_shouted)
            if is_closing or is_recased:
                word = self.special(form, is_recased, is_closing)
            if is_recased and is_caseless and word.shape == OPENING and not is_text_caseless:
                word = self.special(form, False, True) if is_closing else form.plain
            if word is None:
                word = self.word(form, is_capital)
            words.append(word)
            is_opening = not form.traits & HAS_LETTER and (is_opening or form.traits & OPENS)
        for word in words:
            prefetch_all(word.codes, min(word.block_size, 192))
            prefetch_all(word.candidates, 128)
            prefetch(word.before)
            prefetch(word.after)
        return words

    def variant(self, str text not None, bint is_opening):
        """The token's candidates, whatever its sentence is like."""
        cdef Form form = self.form(text)
        is_opening = is_opening and form.traits & CAPITALISED
        return (form.opening if is_opening else form.plain) or self.word(form, is_opening)

    def starts(self, list forms not None, spaces=None):
        """The positions after 0 that seem to start a sentence. `spaces` tells which tokens have one after them."""
        rows = np.zeros((len(forms), SPACE_AFTER + 1), np.uint64)
        if spaces is not None and len(spaces) != len(forms):
            raise ValueError("each token needs its space")
        rows[:, <int>SPACE_AFTER] = True if spaces is None else spaces
        guess_starts(forms, rows)
        return np.flatnonzero(rows[:, <int>BOUNDARY] == <int>START)[1:].tolist()

    cdef bint is_ordinary(self, str text) except -1:
        """A quick test that spares most words the search for another spelling."""
        cdef Py_UCS4 letter = 32
        for letter in text:
            if not ("a" <= letter <= "z" or self.ordinary_letters[letter]):
                return False
        return not (letter == "D" and text[0] in "xX") and not (letter.isdecimal() and is_letter(text[0]))


cdef bint is_plain_word(str text) except -1:
    """Addresses, handles and codes belong to no language."""
    cdef Py_UCS4 letter
    for letter in text:
        if letter in "./@_=":
            return False
    letter = text[0]
    return is_letter(letter) and shape_of(text, False) == LOWER
