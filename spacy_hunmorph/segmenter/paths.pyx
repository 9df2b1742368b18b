"""Chooses among many ways to cut one stretch of text, as a conditional random field.

Each way is a path through a graph, from node 0 to the last arc's target. An arc is a word or a sentence, and its score
is the sum of its features' weights. A path is as likely as the exponential of its arcs' total. Arcs must be added in
an order in which all those into a node come before any out of it.
"""

import numpy as np

from libc.math cimport INFINITY, exp, log1p
from libc.stdint cimport uint8_t
from libc.stdlib cimport free

from spacy_hunmorph.segmenter.classifier cimport Recorder
from purepos.support.memory cimport reserve


cdef inline double log_sum(double a, double b) noexcept nogil:
    if a < b:
        a, b = b, a
    return a + log1p(exp(b - a)) if b > a - 20 else a


cdef class Paths:
    """Holds the graph of one stretch after another, as the scratch space of one call."""

    def __cinit__(self, Judge judge not None):
        self.judge = judge

    def __dealloc__(self):
        free(self.arcs)
        free(self.chosen)
        free(self.totals)

    cdef int add(self, int source, int target, const Instance* instance, Step step, int offset, int choice) except -1:
        """Adds an arc. A `Recorder` knows the right arcs by their `offset` and `choice`."""
        reserve(<void**>&self.arcs, &self.arc_capacity, self.arc_count + 1, sizeof(Arc))
        cdef float score = self.judge.log_odds(instance, offset, choice)
        if isinstance(self.judge, Recorder):
            (<Recorder>self.judge).note_arc(source, target, self.arc_count == 0)
            score = min(score, 0)  # so that the best path is the right one, however few arcs it has
        self.arcs[self.arc_count] = Arc(source, target, score, step)
        self.arc_count += 1
        return 0

    cdef int weigh_by_probability(self) except -1:
        """Each arc's score becomes the probability that the path has it."""
        reserve(<void**>&self.totals, &self.total_capacity, 2 * self.node_count, sizeof(double))
        cdef double* forward = self.totals
        cdef double* backward = self.totals + self.node_count
        cdef int i, last = self.arcs[self.arc_count - 1].target
        cdef Arc* arc
        for i in range(2 * self.node_count):
            self.totals[i] = -INFINITY
        forward[0] = backward[last] = 0
        for i in range(self.arc_count):
            arc = &self.arcs[i]
            forward[arc.target] = log_sum(forward[arc.target], forward[arc.source] + arc.score)
        for i in range(self.arc_count - 1, -1, -1):
            arc = &self.arcs[i]
            backward[arc.source] = log_sum(backward[arc.source], backward[arc.target] + arc.score)
            arc.score = exp(forward[arc.source] + arc.score + backward[arc.target] - forward[last])
        return 0

    cdef int best(self, int last) except -1:
        """Fills `chosen`, and returns how many arcs it has. They stay valid until the next stretch's are added."""
        reserve(<void**>&self.totals, &self.total_capacity, self.node_count, sizeof(double))
        reserve(<void**>&self.chosen, &self.chosen_capacity, 2 * self.node_count, sizeof(int))
        cdef int* into = self.chosen + self.node_count
        cdef int i, count = 0
        cdef const Arc* arc
        for i in range(self.node_count):
            self.totals[i] = -INFINITY if i else 0
        for i in range(self.arc_count):
            arc = &self.arcs[i]
            if self.totals[arc.source] + arc.score > self.totals[arc.target]:
                self.totals[arc.target], into[arc.target] = self.totals[arc.source] + arc.score, i
        while last:
            self.chosen[count], last = into[last], self.arcs[into[last]].source
            count += 1
        self.arc_count = self.node_count = 0
        return count


def expectations(
    const double[::1] scores not None, const uint8_t[::1] is_allowed not None, const int[::1] sources not None,
    const int[::1] targets not None, const long long[::1] starts not None,
):
    """Returns the log of each graph's total weight, and each arc's probability. The graphs begin at `starts`."""
    totals, shares = np.zeros(len(starts) - 1), np.zeros(len(scores))
    cdef double[::1] total = totals, share = shares, forward, backward
    cdef Py_ssize_t graph, i, nodes = np.max(targets) + 1
    forward, backward = np.empty(nodes), np.empty(nodes)
    with nogil:
        for graph in range(total.shape[0]):
            for i in range(starts[graph], starts[graph + 1]):
                forward[sources[i]] = forward[targets[i]] = backward[sources[i]] = backward[targets[i]] = -INFINITY
            forward[0] = backward[targets[starts[graph + 1] - 1]] = 0
            for i in range(starts[graph], starts[graph + 1]):
                if is_allowed[i]:
                    forward[targets[i]] = log_sum(forward[targets[i]], forward[sources[i]] + scores[i])
            total[graph] = forward[targets[starts[graph + 1] - 1]]
            for i in range(starts[graph + 1] - 1, starts[graph] - 1, -1):
                if is_allowed[i] and total[graph] > -INFINITY:
                    backward[sources[i]] = log_sum(backward[sources[i]], backward[targets[i]] + scores[i])
                    share[i] = exp(forward[sources[i]] + scores[i] + backward[targets[i]] - total[graph])
    return totals, shares
