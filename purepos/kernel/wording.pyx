"""Puts a candidate into words: the strings of its tag, and its lemma from wherever that came."""

from .emissions cimport Candidate, Emissions, Word, untracked
from .lemmas cimport ANALYZER, CORPUS, EDIT, NOWHERE
from .letters cimport LOWER


cdef class TokenMaker:
    cdef Emissions emissions
    cdef list tags, lemmas, edits
    cdef object token_type, complete, recase

    def __init__(self, Emissions emissions not None, token_type, list tags, complete, recase):
        """A tag that is None in `tags` lacks a column, and goes to `complete`. `recase` may be None."""
        self.emissions, self.token_type, self.tags = emissions, token_type, tags
        self.lemmas, self.edits = emissions.vocabulary.lemmas, emissions.lemmatizer.edits
        self.complete, self.recase = complete, recase

    def __call__(self, Word word not None, int number):
        if not 0 <= number < word.size:
            raise IndexError(number)
        cdef const Candidate* candidate = &word.candidates[number]
        lemma, tag = self.lemma(word, candidate), self.tags[candidate.tag]
        if tag is None:
            better_lemma, tag = self.complete(word, candidate.tag)
            lemma = lemma if candidate.lemma.source == CORPUS else better_lemma or lemma
        cells = word.form, lemma, tag[0], tag[1], tag[2]
        return untracked(tuple.__new__(self.token_type, cells))

    cdef str lemma(self, Word word, const Candidate* candidate):
        cdef str lemma, text = word.text
        if candidate.lemma.source == CORPUS:
            return self.lemmas[candidate.lemma.number]
        if candidate.lemma.source == NOWHERE:
            return text
        if candidate.lemma.source == EDIT:
            front, back, added = self.edits[candidate.lemma.number]
            lemma = text[len(front):len(text) - len(back)] + added
            if word.shape == LOWER:
                return lemma
        analysed = self.emissions.analysed_lemmas(word)
        if candidate.lemma.source == ANALYZER:
            lemma = analysed[candidate.lemma.number]
        if self.recase is None or (text.islower() and lemma.islower()):
            return lemma
        return self.recase(lemma, text, word.shape, candidate.tag, analysed)
