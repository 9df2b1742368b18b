"""Tags running text that a caller holds as 64-bit codes, and answers in that caller's codes.

spaCy keeps its words and annotations as hashes. Going through strings would cost as much as the search.
"""

import numpy as np

from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memcpy

from .forms cimport MAX_CACHED_LENGTH, Form, Forms, seems_start
from .lattice cimport Lattice
from .table cimport Table, cell_of, mix
from .word cimport CODE_WIDTH, Answer, Word
from .wording cimport TokenMaker


cdef class CodedTagger:
    cdef readonly object layer
    cdef object text_of, code_of, tag_codes
    cdef Forms maker
    cdef TokenMaker make_token
    cdef uint64_t[:, ::1] known_tags  # rows whose first cell says that the rest are filled in
    cdef Table places
    cdef list forms

    def __init__(self, layer, text_of, code_of, tag_codes):
        """The functions give the word of a code, the code of a lemma, and the three codes of a tag."""
        self.layer, self.maker = layer, layer.model.forms
        self.make_token = layer.model.make_token
        self.known_tags = np.zeros((len(self.make_token.tags), CODE_WIDTH), np.uint64)
        self.text_of, self.code_of, self.tag_codes = text_of, code_of, tag_codes
        self.places, self.forms = Table(), []

    def __len__(self):
        return len(self.forms)

    cdef Form form(self, uint64_t code):
        cdef int place = cell_of(self.places, mix(code, 0)).value
        if place:
            return <Form>self.forms[place - 1]
        cdef Form form = self.maker.make(self.text_of(code))
        if len(self.forms) >= self.maker.limit:
            self.places, self.forms = Table(), []
        if len(form.text) <= MAX_CACHED_LENGTH:
            self.forms.append(form)
            self.places.claim(mix(code, 0)).value = len(self.forms)
        return form

    def prepare(self, const uint64_t[:] codes not None):
        """For the words of many texts to come; the more at once, the less each new one costs."""
        self.maker.prepare([self.form(codes[at]) for at in range(codes.shape[0])])

    def tag(self, const uint64_t[:] codes not None, const int64_t[:] marks not None, bint codes_last):
        """A row of codes for each word. Marks are 1 at a sentence's start, -1 elsewhere, and 0 for a guess.

        Codes are remembered only if `codes_last`.
        """
        cdef Py_ssize_t end, start = 0, length = min(codes.shape[0], marks.shape[0])
        cdef list forms = [self.form(codes[end]) for end in range(length)]
        self.maker.prepare(forms)
        result = np.empty((length, CODE_WIDTH), np.uint64)
        cdef uint64_t[:, ::1] rows = result
        for end in range(1, length + 1):
            if end == length or marks[end] == 1 or (marks[end] == 0 and seems_start(forms, end)):
                self.tag_sentence(forms[start:end], &rows[start, 0], codes_last)
                start = end
        return result

    cdef int tag_sentence(self, list forms, uint64_t* rows, bint codes_last) except -1:
        cdef Lattice lattice = self.layer.decode(self.maker.words(forms))
        cdef Word word
        cdef uint64_t* known
        cdef int i, chosen
        for i in range(len(forms)):
            word, chosen = <Word>lattice.words[i], lattice.columns[i + 1].chosen
            known = word.codes + CODE_WIDTH * chosen
            if known[0]:
                memcpy(rows + CODE_WIDTH * i, known, CODE_WIDTH * sizeof(uint64_t))
                continue
            self.encode(word, chosen, rows + CODE_WIDTH * i)
            if codes_last:
                memcpy(known, rows + CODE_WIDTH * i, CODE_WIDTH * sizeof(uint64_t))
        return 0

    cdef int encode(self, Word word, int chosen, uint64_t* row) except -1:
        cdef const Answer* answer = &word.answers[chosen]
        cdef int number = word.candidates[answer.candidate].tag
        cdef uint64_t* known = &self.known_tags[number, 0]
        if not known[0]:
            token = self.make_token(word, chosen)
            row[0] = self.code_of(token[1])
            row[1], row[2], row[3] = self.tag_codes(token[2], token[3], token[4])
            if self.make_token.tags[number] is not None:  # or its columns depend on the word
                memcpy(known, row, CODE_WIDTH * sizeof(uint64_t))
            return 0
        memcpy(row, known, CODE_WIDTH * sizeof(uint64_t))
        row[0] = self.code_of(self.make_token.answers.lemma_of(word, answer))
        return 0
