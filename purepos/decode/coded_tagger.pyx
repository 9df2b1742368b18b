"""Tags a Doc's words without making strings of them, which would cost as much as the search does.

spaCy holds "házak" as a 64-bit hash, here called a code. The words' codes go in, and for each word a row comes out with
the codes of its lemma, UPOS, XPOS and FEATS.
"""

import numpy as np

from cpython.list cimport PyList_GET_ITEM
from libc.stdint cimport int64_t, uint8_t, uint64_t
from libc.string cimport memcpy

from purepos.decode.lattice cimport Lattice
from purepos.model.form cimport INSIDE, START, Form, guess_starts
from purepos.model.token_maker cimport TokenMaker
from purepos.model.word cimport Reading, Word
from purepos.model.words cimport MAX_CACHED_LENGTH, WordTable
from purepos.support.hash_table cimport HashTable, cell_of, mix
from purepos.support.memory cimport prefetch

cdef enum:
    CODE_WIDTH = 4  # a lemma, and the three codes of a tag
    AHEAD = 8  # words, for which memory is fetched


cdef class CodedTagger:
    cdef readonly object estimates
    cdef object text_of, code_of, tag_codes
    cdef WordTable words
    cdef TokenMaker make_token
    cdef uint64_t[:, ::1] known_tags  # rows whose first cell says that the rest are filled in
    cdef HashTable places
    cdef list forms

    def __init__(self, estimates, text_of, code_of, tag_codes):
        """The functions give the word of a code, the code of a lemma, and the three codes of a tag."""
        self.estimates, self.words = estimates, estimates.model.words
        self.make_token = estimates.model.make_token
        self.known_tags = np.zeros((len(self.make_token.tags), CODE_WIDTH), np.uint64)
        self.text_of, self.code_of, self.tag_codes = text_of, code_of, tag_codes
        self.places, self.forms = HashTable(), []

    def __len__(self):
        return len(self.forms)

    def forget_tags(self):
        """The codes of tags may have lapsed, so ask for them again."""
        self.known_tags[:, 0] = 0

    cdef Form form(self, uint64_t code):
        cdef int place = cell_of(self.places, mix(code, 0)).value
        if place:
            return <Form>self.forms[place - 1]
        cdef Form form = self.words.form(self.text_of(code))
        if len(self.forms) >= self.words.limit:
            self.places, self.forms = HashTable(), []
        if len(form.text) <= MAX_CACHED_LENGTH:
            self.forms.append(form)
            self.places.claim(mix(code, 0)).value = len(self.forms)
        return form

    cdef list forms_of(self, const uint64_t[:] codes):
        cdef Py_ssize_t at, last = codes.shape[0] - 1
        cdef int place
        cdef list forms = []
        for at in range(codes.shape[0]):
            prefetch(self.places.cells + (mix(codes[min(at + 2 * AHEAD, last)], 0) & self.places.mask))
            if place := cell_of(self.places, mix(codes[min(at + AHEAD, last)], 0)).value:
                prefetch(PyList_GET_ITEM(self.forms, place - 1))
            forms.append(self.form(codes[at]))
        return forms

    def prepare(self, const uint64_t[:] codes not None):
        """For the words of many texts to come; the more at once, the less each new one costs."""
        self.words.prepare(self.forms_of(codes))

    def texts(self, const uint64_t[:] codes not None, int64_t[:] marks not None, const uint8_t[:] spaces not None):
        """The words as strings. It fills in the undecided `marks`, as `tag` does."""
        cdef list forms = self.forms_of(codes[:min(marks.shape[0], spaces.shape[0])])
        guess_starts(forms, marks, spaces)
        return [(<Form>form).text for form in forms]

    def tag(
        self, const uint64_t[:] codes not None, int64_t[:] marks not None, const uint8_t[:] spaces not None,
        bint codes_last, list given=None,
    ):
        """A row of codes for each word. `marks` has a `Boundary` for each, and the undecided ones are filled in.

        Codes are remembered only if `codes_last`, which says that they will stay valid. `given` has a `Token` for
        each word, whose annotation stands.
        """
        cdef Py_ssize_t at, length = min(codes.shape[0], marks.shape[0], spaces.shape[0])
        cdef list forms = self.forms_of(codes[:length])
        self.words.prepare(forms)
        guess_starts(forms, marks, spaces)
        if self.words.mark_token is None:
            return self.tag_words(forms, codes, marks, codes_last, given)
        # The corpus has no punctuation, so the words are tagged without it.
        result = np.empty((length, CODE_WIDTH), np.uint64)
        cdef uint64_t[:, ::1] rows = result
        cdef list kept = [], starts = []
        cdef bint is_start = False
        for at in range(length):
            is_start |= marks[at] == START
            if mark := (<Form>forms[at]).mark:
                self.encode(self.estimates.mark(given[at]) or mark if given else mark, &rows[at, 0])
            else:
                kept.append(at)
                starts.append(START if is_start else INSIDE)
                is_start = False
        result[kept] = self.tag_words(
            [forms[at] for at in kept], np.asarray(codes)[kept], np.array(starts, np.int64), codes_last,
            given and [given[at] for at in kept],
        )
        return result

    cdef tag_words(self, list forms, const uint64_t[:] codes, int64_t[:] marks, bint codes_last, list given):
        cdef Py_ssize_t end, start = 0, length = len(forms)
        result = np.empty((length, CODE_WIDTH), np.uint64)
        cdef uint64_t[:, ::1] rows = result
        cdef list sentences = []
        for end in range(1, length + 1):
            if end == length or marks[end] == START:
                sentences.append(forms[start:end])
                start = end
        model, candidates = self.estimates.model, self.words.text(sentences)
        self.estimates.watch.hear(model, *self.words.strange(sentences, candidates, model.least_seen))
        sentences, start = candidates, 0
        for words in sentences if given else ():
            words[:] = self.estimates.constraints.applied(words, given[start:start + len(words)])
            start += len(words)
        start = 0
        cdef bint revises = self.estimates.particles is not None or len(self.estimates.corrections)
        for lattice in self.estimates.decoder.decode_text(sentences):
            self.write(<Lattice?>lattice, codes, start, &rows[start, 0], codes_last)
            if revises:
                for end, verdict in self.estimates.revised(lattice).items():
                    self.encode(verdict.token, &rows[start + end, 0])
            start += len((<Lattice>lattice).words)
        return result

    cdef int write(self, Lattice lattice, const uint64_t[:] codes, int start, uint64_t* row, bint codes_last) except -1:
        cdef Word word
        cdef const Reading* reading
        cdef int i, chosen, tag
        for i in range(len(lattice.words)):
            word, chosen = <Word>lattice.words[i], lattice.columns[i + 1].chosen
            reading = &word.readings[chosen]
            tag = word.candidates[reading.candidate].tag
            if self.known_tags[tag, 0] and (word.given is None or word.codes[chosen]):
                memcpy(row, &self.known_tags[tag, 0], CODE_WIDTH * sizeof(uint64_t))
                row[0] = word.codes[chosen]
                if not row[0]:
                    lemma = self.make_token.lemma(word, reading)
                    row[0] = codes[start + i] if lemma == word.form else self.code_of(lemma)
                    word.codes[chosen] = row[0] * codes_last
            else:
                self.encode(token := lattice.token(i, self.make_token), row)
                if token[2:] == self.make_token.tags[tag]:  # or some of its columns are the word's own
                    memcpy(&self.known_tags[tag, 0], row, CODE_WIDTH * sizeof(uint64_t))
                    word.codes[chosen] = row[0] * codes_last
            row += CODE_WIDTH
        return 0

    cdef int encode(self, token, uint64_t* row) except -1:
        row[0] = self.code_of(token[1] or token[0])
        row[1], row[2], row[3] = self.tag_codes(token[2], token[3], token[4])
        return 0
