"""Interpolated n-gram transitions between tags.

A rich tagset has too many trigrams for any corpus, so a transition is two steps: to the next construction
(part of speech and case, say), and from there to the whole tag. Each step interpolates a chain of ever finer
contexts.
"""

import numpy as np

from libc.stdlib cimport free

from .memory cimport large_calloc, prefetch
from .table cimport estimate, mix


cdef class Transitions:
    def __init__(self, ngrams, classes, int order, links):
        """`links` holds (is_detail, levels, doubt), the broadest context of each chain first."""
        cdef const int[:, ::1] rows = ngrams.rows
        cdef const long long[::1] counts = ngrams.counts
        cdef int i, row, tag, construction, last = rows.shape[1] - 1
        cdef History history
        self.classes, self.mask = classes, (1ULL << 16 * order) - 1
        self.memory = <Remembered*>large_calloc(1 << MEMORY_BITS, sizeof(Remembered))
        if self.memory == NULL:
            raise MemoryError()
        for is_detail, levels, doubt in [link for link in links if len(link[1]) <= order][:MAX_LINKS]:
            self.links[self.link_count] = Link(len(levels), [*levels, 0, 0, 0][:3], doubt, is_detail)
            self.link_count += 1

        if any([TAG in levels[1:] for _, levels, _ in links]):
            raise ValueError("only the nearest tag is seen whole")
        constructions = classes[:, CONSTRUCTION]
        self.stand_ins = np.unique(constructions, return_index=True)[1].astype(np.intc)[constructions]
        self.tag_counts = tag_counts = np.bincount(ngrams.rows[:, last], ngrams.counts, len(classes))
        self.construction_counts = np.bincount(classes[:, CONSTRUCTION], tag_counts)
        self.total = tag_counts.sum()
        self.table = Table(2 * rows.shape[0])
        with nogil:
            for row in range(rows.shape[0]):
                history, tag = 0, rows[row, last]
                construction = self.classes[tag, CONSTRUCTION]
                for i in range(last):
                    history = history << 16 | rows[row, i]
                for i in range(self.link_count):
                    self.table.add(
                        self.context(i, history, construction),
                        tag if self.links[i].is_detail else construction,
                        counts[row],
                    )

    def __dealloc__(self):
        free(self.memory)

    cdef Key context(self, int link, History history, int construction) noexcept nogil:
        cdef Key key = construction + 1 if self.links[link].is_detail else 0
        cdef int i
        for i in range(self.links[link].length):
            key = key << 16 | self.classes[history >> 16 * i & 0xFFFF, self.links[link].levels[i]]
        return mix(key, link)

    cdef double compute(self, History history, int tag) noexcept nogil:
        cdef int i, construction = self.classes[tag, CONSTRUCTION]
        if not self.tag_counts[tag]:  # the caller insists on a tag that the corpus lacks
            return 1
        cdef double broad = self.construction_counts[construction] / self.total
        cdef double detail = self.tag_counts[tag] / self.construction_counts[construction]
        cdef Key contexts[MAX_LINKS]
        cdef Key context
        for i in range(self.link_count):
            context = contexts[i] = self.context(i, history, construction)
            prefetch(self.table.cells + (context & self.table.mask))
            prefetch(
                self.table.cells + (mix(context, tag if self.links[i].is_detail else construction) & self.table.mask)
            )
        for i in range(self.link_count):
            context = contexts[i]
            if self.links[i].is_detail:
                detail = estimate(self.table, context, tag, detail, self.links[i].doubt)
            else:
                broad = estimate(self.table, context, construction, broad, self.links[i].doubt)
        return broad * detail * self.total / self.tag_counts[tag]
