"""A sentence as the rescorer sees it: the HMM's choices, and the landmarks of each clause."""

import numpy as np

from libc.stdlib cimport calloc, free

from purepos.model.word cimport Word
from purepos.support.letters cimport SYMBOL

cdef Profile NO_WORD
cdef int REACH = 12  # tokens; keeps the work for each constant


def tag_arrays(keys, kinds, parts, agreeing):
    """By tag: the hashes of its classes, its `Kind`, the numbers of its parts, and those of the values it agrees in."""
    masks = [sum([1 << part for part in own if part < 128]) for own in parts]
    return {
        "keys": np.array(keys, np.uint64),
        "agreeing": np.array(agreeing, np.uint8),
        "kinds": np.array(kinds, np.intc),
        "part_starts": np.cumsum([0, *map(len, parts)]).astype(np.intc),
        "parts": np.array([part for own in parts for part in own] + [0], np.uint32),
        "part_masks": np.array([(mask % 2**64, mask >> 64) for mask in masks], np.uint64),
    }


cdef class TagTable:
    def __init__(self, arrays):
        """From what `tag_arrays` gives."""
        self.keys, self.kinds = np.asarray(arrays["keys"]).reshape(-1, KEY_COUNT), arrays["kinds"]
        self.part_starts, self.parts = arrays["part_starts"], arrays["parts"]
        self.agreeing = np.asarray(arrays["agreeing"]).reshape(-1, AGREEING_FEATURES)
        self.part_masks = np.asarray(arrays["part_masks"]).reshape(-1, 2)


cdef class SentenceContext:
    def __dealloc__(self):
        free(self.block)

    cdef int survey(self, TagTable tags) except -1:
        cdef Lattice lattice = self.lattice
        cdef Word word
        cdef TaggedToken* token
        cdef const float* posteriors
        cdef int i, j, k, chosen, tag, length = len(lattice.words)
        free(self.block)
        self.block = <TaggedToken*>calloc(length + 2 * MARGIN, sizeof(TaggedToken))
        if self.block == NULL:
            raise MemoryError()
        self.tokens, self.length = self.block + MARGIN, length
        for i in range(-MARGIN, length + MARGIN):
            token = &self.tokens[i]
            if not 0 <= i < length:
                token.profile, token.tag, token.shape = &NO_WORD, &tags.keys[0, 0], SYMBOL
                continue
            word, chosen = <Word>lattice.words[i], lattice.columns[i + 1].chosen
            token.profile, token.candidates, token.readings = &word.profile, word.candidates, word.readings
            token.lemma, token.shape = word.readings[chosen].folded, word.shape
            chosen = word.readings[chosen].candidate
            tag = word.candidates[chosen].tag
            token.tag, token.kind = &tags.keys[tag, 0], tags.kinds[tag]
            token.confidence = lattice.posteriors[lattice.columns[i + 1].first_posterior + chosen]
            posteriors = lattice.posteriors + lattice.columns[i + 1].first_posterior
            for k in range(AGREEING_FEATURES):
                token.agreeing[k] = tags.agreeing[tag, k]
                for j in range(word.size):
                    if posteriors[j] > 0.02 or word.candidates[j].probability > 0.1:
                        token.possible[k] |= 1ULL << tags.agreeing[word.candidates[j].tag, k]
            if word.size > 1 and word.candidates[chosen == 0].probability > 0.05:
                token.runner_up = tags.keys[word.candidates[chosen == 0].tag, <int>CONSTRUCTION_KEY]
        mark_clauses(self.tokens, length)
        return 0


cdef inline int further(int distance) noexcept nogil:
    return distance + 1 if 0 < distance < REACH else 0


cdef void mark_clauses(TaggedToken* tokens, int length) noexcept nogil:
    """A clause is whatever stands between two marks."""
    cdef int i, finite = 0
    cdef const TaggedToken* other
    for i in range(length):
        other = &tokens[i - 1]
        if other.shape == SYMBOL:
            finite = 0
        else:
            tokens[i].verbs[0] = 1 if other.kind & VERB else further(other.verbs[0])
            tokens[i].clause_start = other.clause_start + 1
            finite += other.kind & FINITE != 0
        tokens[i].finite_count = finite
    for i in range(length - 1, -1, -1):
        other = &tokens[i + 1]
        if other.shape == SYMBOL:
            finite = 0
        else:
            tokens[i].verbs[1] = 1 if other.kind & VERB else further(other.verbs[1])
            tokens[i].noun = 1 if other.kind & NOUN else further(other.noun)
            finite += other.kind & FINITE != 0
        tokens[i].finite_count += finite
