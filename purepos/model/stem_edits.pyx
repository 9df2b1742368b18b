"""Edits that turn the analyzer's lemma, its stem, into the corpus's, where the two differ.

A Russian dictionary takes "разрешающее" to the participle "разрешающий", and the corpus goes on to the verb
"разрешать". One such pair teaches the edit for every case and gender, which an edit of the word itself cannot.
"""

import json

import numpy as np

from purepos.counts.tables import Numbering
from purepos.support.letters import fold, shared_length

from purepos.support.hash_table cimport Key, mix
from purepos.support.letters cimport Ending, read_ending

cdef int SHORTEST_SHARED = 2  # letters


cdef class StemEdits:
    """One of a model's tables. An edit has the form of those in the counts, but a numbering of its own."""

    def __init__(self, options, tuning):
        self.trie, self.smoothing, self.pending = SuffixTrie(options.suffix_length, 0), tuning.edit_smoothing, []
        self.numbering = Numbering([])

    def arrays(self):
        edits = np.frombuffer(json.dumps(self.numbering.values).encode(), np.uint8)
        return {"edits": edits, "endings": self.endings, **self.trie.arrays()}

    def adopt(self, arrays):
        self.trie.adopt(arrays)
        self.trie.read_endings_from(arrays["endings"])
        self._number(Numbering(map(tuple, json.loads(bytes(arrays["edits"])))))

    def lay_over(self, StemEdits under not None):
        self.trie.lay_over(under.trie)
        self._number(under.numbering)

    def _number(self, numbering):
        self.numbering, self.edits, self.trie.outcome_count = numbering, numbering.values, len(numbering)

    cdef int add(self, list stems, const Analysis* analyses, str lemma, int category, int sign) except -1:
        """The edit of the first stem that starts most like the lemma, if any does."""
        cdef Ending ending
        stems, lemma = [fold(stem) for stem in stems], fold(lemma)
        lengths = [shared_length(stem, lemma) for stem in stems]
        cdef int shared = max(lengths), at = lengths.index(shared)
        if shared >= SHORTEST_SHARED:
            read_ending(stems[at], &ending)
            edit = "", stems[at][shared:], lemma[shared:]
            self.pending.append(((<char*>&ending)[:sizeof(Ending)], edit, analyses[at].head, category, sign))
        return 0

    cdef int finish(self) except -1:
        """The trie takes its items in the order of their endings."""
        cdef int at, category, sign
        cdef Key head
        cdef bytes ending
        self.pending.sort()
        numbers = self.numbering.numbers([item[1] for item in self.pending]).tolist()
        self._number(self.numbering)
        for at, (ending, _, head, category, sign) in enumerate(self.pending):
            self.trie.add(mix(head, category), at, <const Ending*><char*>ending, numbers[at], sign)
            self.trie.add(mix(category, 0), at, <const Ending*><char*>ending, numbers[at], sign)
        self.endings = np.frombuffer(b"".join([item[0] for item in self.pending]) or bytes(2), np.uint16)
        self.trie.finish(self.endings)
        self.pending = []
        return 0

    cdef void score(self, str stem, const Analysis* analysis, int category, Scores scores) noexcept:
        """By the stem's ending: among analyses that start as this one does, and then in the whole category."""
        cdef Ending ending
        read_ending(stem, &ending)
        scores.clear()
        cdef double mass = self.trie.spread(mix(analysis.head, category), &ending, self.smoothing, 1, scores)
        self.trie.spread(mix(category, 0), &ending, self.smoothing, mass, scores)
