"""A sentence as the rescorer sees it: the HMM's choices, and the landmarks of each clause."""

import numpy as np

from libc.stdlib cimport calloc, free

from .letters cimport SYMBOL
from .word cimport Word

cdef Profile NO_WORD
cdef int REACH = 12  # tokens; keeps the work for each constant


cdef class TagTable:
    def __init__(self, keys, kinds, parts):
        """By tag: the hashes of its classes, its `Kind`, and the numbers of its parts."""
        self.keys, self.kinds = np.array(keys, np.uint64), np.array(kinds, np.intc)
        self.part_starts = np.cumsum([0, *map(len, parts)]).astype(np.intc)
        self.parts = np.array([part for own in parts for part in own] + [0], np.uint32)
        masks = [sum(1 << part for part in own if part < 128) for own in parts]
        self.part_masks = np.array([(mask % 2**64, mask >> 64) for mask in masks], np.uint64)


cdef class Context:
    def __dealloc__(self):
        free(self.block)

    cdef int survey(self, TagTable tags) except -1:
        cdef Lattice lattice = self.lattice
        cdef Word word
        cdef Place* place
        cdef int i, chosen, tag, length = len(lattice.words)
        free(self.block)
        self.block = <Place*>calloc(length + 2 * MARGIN, sizeof(Place))
        if self.block == NULL:
            raise MemoryError()
        self.places, self.length = self.block + MARGIN, length
        for i in range(-MARGIN, length + MARGIN):
            place = &self.places[i]
            if not 0 <= i < length:
                place.profile, place.tag, place.shape = &NO_WORD, &tags.keys[0, 0], SYMBOL
                continue
            word, chosen = <Word>lattice.words[i], lattice.columns[i + 1].chosen
            place.profile, place.candidates, place.answers = &word.profile, word.candidates, word.answers
            place.lemma, place.shape = word.answers[chosen].folded, word.shape
            chosen = word.answers[chosen].candidate
            tag = word.candidates[chosen].tag
            place.tag, place.kind = &tags.keys[tag, 0], tags.kinds[tag]
            place.confidence = lattice.posteriors[lattice.columns[i + 1].first_posterior + chosen]
            if word.size > 1 and word.candidates[chosen == 0].probability > 0.05:
                place.rival = tags.keys[word.candidates[chosen == 0].tag, <int>CONSTRUCTION_KEY]
        mark_clauses(self.places, length)
        return 0


cdef inline int further(int distance) noexcept nogil:
    return distance + 1 if 0 < distance < REACH else 0


cdef void mark_clauses(Place* places, int length) noexcept nogil:
    """A clause is whatever stands between two marks."""
    cdef int i, finite = 0
    cdef const Place* other
    for i in range(length):
        other = &places[i - 1]
        if other.shape == SYMBOL:
            finite = 0
        else:
            places[i].verbs[0] = 1 if other.kind & VERB else further(other.verbs[0])
            places[i].opener = other.opener + 1
            finite += other.kind & FINITE != 0
        places[i].finite_count = finite
    for i in range(length - 1, -1, -1):
        other = &places[i + 1]
        if other.shape == SYMBOL:
            finite = 0
        else:
            places[i].verbs[1] = 1 if other.kind & VERB else further(other.verbs[1])
            places[i].noun = 1 if other.kind & NOUN else further(other.noun)
            finite += other.kind & FINITE != 0
        places[i].finite_count += finite
