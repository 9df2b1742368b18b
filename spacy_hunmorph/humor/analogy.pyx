"""Inflects a lemma as the corpus's words with one tag were: "alma" gives "almát", so "szilva" gives "szilvát"."""

from collections import Counter

from purepos.support.letters import shared_length
from purepos.support.vowels import is_vowel, last_vowels

cimport cython

cdef enum:
    LONGEST_ENDING = 8  # more shared letters than this add no weight


@cython.final
cdef class Model:
    """A model is what a word did to its lemma: "legdrágább" put "leg" before "drága", cut a letter, and added "ább"."""

    cdef str lemma, before, after, vowels
    cdef Py_ssize_t kept, cut
    cdef long long weight
    cdef bint ends_in_vowel

    def __init__(self, str lemma not None, str word not None, weight):
        at = max(0, word.find(lemma[:2]))  # the superlative puts "leg" first
        self.lemma, self.weight, self.kept = lemma, weight, shared_length(lemma, word[at:])
        self.before, self.cut, self.after = word[:at], len(lemma) - self.kept, word[at + self.kept :]
        self.vowels, self.ends_in_vowel = last_vowels(lemma), ends_in_vowel(lemma)


@cython.final
cdef class Analogies:
    """Holds the words of one tag. A lemma meets those with its last letter, and about `size` from among all."""

    cdef dict by_letter
    cdef list sample
    cdef Py_ssize_t size

    def __init__(self, uses, Py_ssize_t size):
        models = [Model(lemma, word, weight) for lemma, word, _, weight in uses]
        self.by_letter, self.sample, self.size = {}, models[:: 1 + len(models) // size], size
        for model in models:
            self.by_letter.setdefault(last_letter((<Model>model).lemma), []).append(model)

    def votes(self, text):
        """A model counts for more the more letters, and the more vowels, it shares with the lemma's end."""
        cdef Model model
        cdef Py_ssize_t shared, room = 2 * self.size
        cdef str lemma = str(text), vowels = last_vowels(lemma)
        cdef bint is_open = ends_in_vowel(lemma)
        cdef list by_shared = [[] for _ in range(len(lemma) + 1)]
        cdef dict votes = {}
        for model in self.by_letter.get(last_letter(lemma), []) + self.sample:
            (<list>by_shared[shared_ending(model.lemma, lemma)]).append(model)
        for shared in range(len(lemma), -1, -1):
            nearest = by_shared[shared][:room]
            room, scale = room - len(nearest), 3 ** <object>min(shared, LONGEST_ENDING)
            for model in nearest:
                is_alike = shared > 0 or model.ends_in_vowel == is_open
                if model.cut <= shared and (model.kept > 0 or model.lemma == lemma) and is_alike:
                    form = model.before + lemma[: len(lemma) - model.cut] + model.after
                    votes[form] = votes.get(form, 0) + model.weight * scale * 5 ** shared_length(model.vowels, vowels)
        return Counter(votes)


cdef Py_ssize_t shared_ending(str one, str other) noexcept:
    cdef Py_ssize_t size = 0, first = len(one), second = len(other)
    while size < min(first, second) and one[first - size - 1] == other[second - size - 1]:
        size += 1
    return size


cdef str last_letter(str lemma):
    return lemma[max(0, len(lemma) - 1) :]


cdef bint ends_in_vowel(str lemma) except -1:
    """A last "y" is as often half of a consonant."""
    return last_letter(lemma) not in "y" and is_vowel(last_letter(lemma).lower())
