"""Puts an answer into words: the strings of its tag, and its lemma from wherever that came."""

from .word cimport Answer, Word, untracked


cdef class TokenMaker:
    def __init__(self, Answers answers not None, token_type, list tags, complete):
        """A tag that is None in `tags` lacks a column, and goes to `complete`."""
        self.answers, self.token_type, self.tags, self.complete = answers, token_type, tags, complete

    def __call__(self, Word word not None, int number):
        if not 0 <= number < word.answer_count:
            raise IndexError(number)
        cdef const Answer* answer = &word.answers[number]
        cdef int tag_number = word.candidates[answer.candidate].tag
        lemma, tag = self.answers.lemma_of(word, answer), self.tags[tag_number]
        if tag is None:
            better_lemma, tag = self.complete(word, tag_number)
            lemma = lemma if answer.seen else better_lemma or lemma
        cells = word.form, lemma, tag[0], tag[1], tag[2]
        return untracked(tuple.__new__(self.token_type, cells))
