"""Tags a Doc's words without making strings of them, which would cost as much as the search does.

spaCy holds "házak" as a 64-bit hash, here called a code. The words' codes go in, and for each word a row comes out with
the codes of its lemma, UPOS, XPOS and FEATS.
"""

from numpy import dtype, empty, zeros

from cpython.list cimport PyList_GET_ITEM
from libc.stdint cimport uint64_t
from libc.string cimport memcpy

from purepos.decode.lattice cimport Lattice
from purepos.model.form cimport BOUNDARY, CODE, START, Form, guess_starts
from purepos.model.token_maker cimport TokenMaker
from purepos.model.word cimport Reading, Word
from purepos.model.words cimport MAX_CACHED_LENGTH, WordTable
from purepos.support.hash_table cimport HashTable, cell_of, mix
from purepos.support.memory cimport prefetch

cdef enum:
    CODE_WIDTH = 4  # a lemma, and the three codes of a tag
    AHEAD = 8  # words, for which memory is fetched

cdef object CODE_TYPE = dtype("uint64")


cdef class CodedTagger:
    cdef readonly object estimates
    cdef readonly bint has_gaps  # whether any tag so far has lacked a column, whose code is then 0
    cdef bint revises
    cdef object decode_texts, model, watch, text_of, code_of, tag_codes
    cdef WordTable words
    cdef TokenMaker make_token
    cdef uint64_t[:, ::1] known_tags  # rows whose first cell says that the rest are filled in
    cdef HashTable places
    cdef list forms
    cdef dict indexed  # the table's cache, for which those two hold

    def __init__(self, estimates, text_of, code_of, tag_codes):
        """The functions give the word of a code, the code of a lemma, and the three codes of a tag."""
        self.estimates, self.words = estimates, estimates.model.words
        self.model, self.watch, self.make_token = estimates.model, estimates.watch, estimates.model.make_token
        self.decode_texts = estimates.decoder.decode_texts
        self.revises = estimates.particles is not None or len(estimates.corrections)
        self.known_tags = zeros((len(self.make_token.tags), CODE_WIDTH), CODE_TYPE)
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
        if self.indexed is not self.words.cache:
            self.places, self.forms, self.indexed = HashTable(), [], self.words.cache
        if len(form.text) <= MAX_CACHED_LENGTH:
            self.forms.append(form)
            self.places.claim(mix(code, 0)).value = len(self.forms)
        return form

    cdef list forms_of(self, uint64_t[:, ::1] rows):
        """Returns the words of a text, and fills in the boundaries that are undecided."""
        cdef Py_ssize_t at, last = rows.shape[0] - 1
        cdef int place
        cdef list forms = []
        for at in range(rows.shape[0]):
            prefetch(self.places.cells + (mix(rows[min(at + 2 * AHEAD, last), <int>CODE], 0) & self.places.mask))
            if place := cell_of(self.places, mix(rows[min(at + AHEAD, last), <int>CODE], 0)).value:
                prefetch(PyList_GET_ITEM(self.forms, place - 1))
            forms.append(self.form(rows[at, <int>CODE]))
        guess_starts(forms, rows)
        return forms

    def texts(self, rows not None):
        """Returns a text's words as strings. It fills in the undecided boundaries, as `tag` does."""
        return [(<Form>form).text for form in self.forms_of(rows)]

    def tag(self, list texts not None, bint codes_last):
        """Returns for each text a row of codes for each word. The more texts at once, the less each costs.

        A text is an array with the columns of `form.Column`, paired with None or with a `Token` for each word, whose
        annotation stands. Codes are remembered only if `codes_last`, which says that they will stay valid.
        """
        cdef list forms, sentences, given, cut = [], all_forms = [], candidates = [], results = []
        cdef uint64_t[:, ::1] rows
        cdef Py_ssize_t at, done
        for rows, given in texts:
            forms = self.forms_of(rows)
            all_forms += forms
            cut.append((forms, sentences_of(forms, rows), given))
        self.words.prepare(all_forms)
        for forms, sentences, given in cut:
            candidates.append(self.candidates_of(sentences, given and unmarked(given, forms)))
        lattices, verdicts = self.decode_texts(candidates), None
        cdef Lattice lattice
        for forms, _, given in cut:
            rows = result = empty((len(forms), CODE_WIDTH), CODE_TYPE)
            lattice, done = None, 0
            for at in range(len(forms)):
                if mark := (<Form>forms[at]).mark:
                    self.encode(self.estimates.mark(given[at]) or mark if given else mark, &rows[at, 0])
                    continue
                if lattice is None or done == len(lattice.words):
                    lattice, done = next(lattices), 0
                    verdicts = self.estimates.revised(lattice) if self.revises else None
                if verdicts and done in verdicts:
                    self.encode(verdicts[done].token, &rows[at, 0])
                else:
                    self.write(lattice, done, &rows[at, 0], codes_last)
                done += 1
            results.append(result)
        next(lattices, None)  # a generator that is left unfinished is closed by an exception, which is slow
        return results

    cdef list candidates_of(self, list sentences, list given):
        cdef list words, candidates = self.words.text(sentences)
        cdef Py_ssize_t start = 0
        if not self.watch.is_done:
            count, strange = self.words.strange(sentences, candidates, self.model.least_seen)
            self.watch.hear(self.model, count, strange)
        for words in candidates if given else ():
            words[:] = self.estimates.constraints.applied(words, given[start:start + len(words)])
            start += len(words)
        return candidates

    cdef int write(self, Lattice lattice, int at, uint64_t* row, bint codes_last) except -1:
        cdef Word word = <Word>lattice.words[at]
        cdef int chosen = lattice.columns[at + 1].chosen
        cdef const Reading* reading = &word.readings[chosen]
        cdef int tag = word.candidates[reading.candidate].tag
        if self.known_tags[tag, 0] and (word.given is None or word.codes[chosen]):
            memcpy(row, &self.known_tags[tag, 0], CODE_WIDTH * sizeof(uint64_t))
            row[0] = word.codes[chosen]
            if not row[0]:
                row[0] = self.code_of(self.make_token.lemma(word, reading))
                word.codes[chosen] = row[0] * codes_last
        else:
            self.encode(token := lattice.token(at, self.make_token), row)
            if token[2:] == self.make_token.tags[tag]:  # or some of its columns are the word's own
                memcpy(&self.known_tags[tag, 0], row, CODE_WIDTH * sizeof(uint64_t))
                word.codes[chosen] = row[0] * codes_last
        return 0

    cdef int encode(self, token, uint64_t* row) except -1:
        row[0] = self.code_of(token[1] or token[0])
        row[1], row[2], row[3] = self.tag_codes(token[2], token[3], token[4])
        self.has_gaps |= not (row[0] and row[1] and row[2] and row[3])
        return 0


cdef list unmarked(list given, list forms):
    return [given[at] for at in range(len(forms)) if (<Form>forms[at]).mark is None]


cdef list sentences_of(list forms, uint64_t[:, ::1] rows):
    """Leaves out the marks that the HMM must not see, as it must not where the corpus has no punctuation."""
    cdef list sentences = [], sentence = None
    cdef Py_ssize_t at
    for at in range(len(forms)):
        if rows[at, <int>BOUNDARY] == START:
            sentence = None
        if (<Form>forms[at]).mark is None:
            if sentence is None:
                sentence = []
                sentences.append(sentence)
            sentence.append(forms[at])
    return sentences
