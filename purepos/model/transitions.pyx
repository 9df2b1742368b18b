"""Interpolated n-gram transitions between tags.

A rich tagset has too many trigrams for any corpus, so a transition is two steps: to the next construction
(part of speech and case, say), and from there to the whole tag. Each step interpolates a chain of ever finer
contexts. After an article, "NOUN Case=Acc|Number=Plur" is P(accusative noun | article) times P(plural | accusative
noun, article).
"""

import numpy as np

from libc.stdlib cimport free

from purepos.support.hash_table cimport mix, smoothed
from purepos.support.memory cimport large_calloc, prefetch


cdef class Transitions:
    def __init__(self, frequencies, sentence_count, classes, int order, backoffs):
        """`frequencies` are those of the tags. `backoffs` are those of `options.Tuning`, the broadest first."""
        self.classes, self.mask = classes, (1ULL << 16 * order) - 1
        self.cache = <CachedRatio*>large_calloc(WAYS << CACHE_BITS, sizeof(CachedRatio))
        if self.cache == NULL:
            raise MemoryError()
        usable = [backoff for backoff in backoffs if len(backoff.levels) <= order]
        for is_detail, levels, smoothing_weight in usable[:MAX_BACKOFFS]:
            self.backoffs[self.backoff_count] = Backoff(
                len(levels), [*levels, 0, 0, 0][:3], smoothing_weight, is_detail
            )
            self.backoff_count += 1

        if any([TAG in backoff.levels[1:] for backoff in backoffs]):
            raise ValueError("only the nearest tag is seen whole")
        constructions = classes[:, CONSTRUCTION]
        self.stand_ins = np.unique(constructions, return_index=True)[1].astype(np.intc)[constructions]
        self.tag_counts = tag_counts = frequencies.copy()
        tag_counts[0] = sentence_count  # the boundary
        self.construction_counts = np.bincount(classes[:, CONSTRUCTION], tag_counts)
        self.total = tag_counts.sum()
        self.table = HashTable()

    @property
    def tables(self):
        return (self.table,)

    def count(self, ngrams):
        """Adds a table of tag sequences, whose counts may be negative."""
        cdef const int[:, ::1] rows = ngrams.rows
        cdef const long long[::1] counts = ngrams.counts
        cdef int i, row, tag, construction, last = rows.shape[1] - 1
        cdef History history
        with nogil:
            for row in range(rows.shape[0]):
                history, tag = 0, rows[row, last]
                construction = self.classes[tag, CONSTRUCTION]
                for i in range(last):
                    history = history << 16 | rows[row, i]
                for i in range(self.backoff_count):
                    self.table.add(
                        self.context(i, history, construction),
                        tag if self.backoffs[i].is_detail else construction,
                        counts[row],
                    )

    def __dealloc__(self):
        free(self.cache)

    cdef Key context(self, int backoff, History history, int construction) noexcept nogil:
        cdef Key key = construction + 1 if self.backoffs[backoff].is_detail else 0
        cdef int i
        for i in range(self.backoffs[backoff].length):
            key = key << 16 | self.classes[history >> 16 * i & 0xFFFF, self.backoffs[backoff].levels[i]]
        return mix(key, backoff)

    cdef double compute(self, History history, int tag) noexcept nogil:
        cdef int i, construction = self.classes[tag, CONSTRUCTION]
        if not self.construction_counts[construction]:  # the caller or a prior gave a tag that the corpus lacks
            return 1
        cdef double broad = self.construction_counts[construction] / self.total
        cdef double detail = self.tag_counts[tag] / self.construction_counts[construction]
        cdef Key contexts[MAX_BACKOFFS]
        cdef Key context
        for i in range(self.backoff_count):
            context = contexts[i] = self.context(i, history, construction)
            prefetch(self.table.cells + (context & self.table.mask))
            prefetch(
                self.table.cells + (mix(context, tag if self.backoffs[i].is_detail else construction) & self.table.mask)
            )
        for i in range(self.backoff_count):
            context = contexts[i]
            if self.backoffs[i].is_detail:
                detail = smoothed(self.table, context, tag, detail, self.backoffs[i].smoothing_weight)
            else:
                broad = smoothed(self.table, context, construction, broad, self.backoffs[i].smoothing_weight)
        if not self.tag_counts[tag]:
            return broad * self.total / self.construction_counts[construction]
        return broad * detail * self.total / self.tag_counts[tag]
