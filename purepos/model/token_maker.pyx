"""Turns one of a word's readings, which is all numbers, into a `Token` of strings."""

from purepos.model.word cimport Reading, Word, untracked


cdef class TokenMaker:
    def __init__(self, Lemmas lemmas not None, token_type, list tags, respell, complete):
        """A tag that is None in `tags` lacks a column, and goes to `complete`. `respell` may be None."""
        self.lemmas, self.token_type, self.tags, self.complete = lemmas, token_type, tags, complete
        self.respell = respell

    cdef str lemma(self, Word word, const Reading* reading):
        cdef str lemma = self.lemmas.lemma_of(word, reading)
        return lemma if self.respell is None else self.respell(lemma)

    def __call__(self, Word word not None, int number):
        if not 0 <= number < word.reading_count:
            raise IndexError(number)
        cdef const Reading* reading = &word.readings[number]
        cdef int tag_number = word.candidates[reading.candidate].tag
        lemma, tag = self.lemma(word, reading), self.tags[tag_number]
        if tag is None:
            better_lemma, tag = self.complete(word, tag_number)
            lemma = lemma if reading.seen else better_lemma or lemma
        cells = word.form, lemma, tag[0], tag[1], tag[2]
        return untracked(tuple.__new__(self.token_type, cells))
