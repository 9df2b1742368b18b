"""Joins the network's probabilities with the linear rescorer's, and lets it add a tag that the HMM did not offer."""

import numpy as np

from purepos.support.caches import remember

from libc.math cimport INFINITY, expf, powf

from purepos.model.tags cimport Emissions
from purepos.decode.lattice cimport Lattice
from purepos.model.word cimport MAX_CANDIDATES, Word
from purepos.support.letters cimport OPENING

cdef float FLOOR = 0.01  # added to the linear rescorer's probabilities, so that it has no veto
cdef float LEAST_ADDED = 0.1  # the share that a tag must get which is no candidate
cdef float COMMON = 10  # occurrences
cdef int MOST_WIDENED = 10_000


cdef class SecondPass:
    """A network for one model. The two probabilities are averaged as logarithms."""

    cdef object network
    cdef Emissions emissions
    cdef float share, sure
    cdef const float[::1] biases, slopes
    cdef dict widened_words  # by the word and the added tag
    cdef list tags  # the model's numbers of the network's
    cdef int[::1] columns  # by the model's number of a tag; -1 for one that was learned after the network

    def __init__(self, network, model, tuning):
        self.network, self.emissions, self.widened_words = network, model.emissions, {}
        self.share, self.sure = tuning.network_share, tuning.second_pass_below
        self.biases, self.slopes = network.tag_vectors[len(network.tag_vectors) - 1], network.slopes
        numbers = {tag: number for number, tag in enumerate(model.tagset.tags)}
        self.tags = [numbers[tag] for tag in network.tags]
        self.columns = columns = np.full(len(numbers), -1, np.intc)
        columns[self.tags] = np.arange(len(self.tags))

    def revise(self, list lattices not None, inputs):
        """Changes the lattices' choices and probabilities. `inputs` are from before the linear rescorer."""
        cdef Lattice lattice
        cdef int at, first = 0, row = 0, measured = 0
        cdef list asked = []
        for lattice in lattices:
            for at in range(len(lattice.words)):
                if self.is_doubtful(lattice, at):
                    asked.append(first + at)
            first += len(lattice.words)
        if not asked:
            return
        cdef float[:, ::1] scores = self.network.scores(inputs, np.array(asked, np.intc))
        cdef const float[:, ::1] measures = inputs.measures
        for lattice in lattices:
            changes = {}
            for at in range(len(lattice.words)):
                if self.is_doubtful(lattice, at):
                    self.join(lattice, at, &scores[row, 0], measures, measured, changes)
                    row += 1
                measured += (<Word>lattice.words[at]).size
            if changes:
                lattice.revise(changes)

    cdef bint is_doubtful(self, Lattice lattice, int at) noexcept:
        """Most words are not worth asking about, and scoring every tag for them would be slow."""
        cdef Word word = <Word>lattice.words[at]
        cdef int chosen = lattice.columns[at + 1].first_posterior + lattice.columns[at + 1].chosen
        return not word.profile.is_corrected and (lattice.posteriors[chosen] < self.sure or word.profile.seen < COMMON)

    cdef int join(
        self, Lattice lattice, int at, float* scores, const float[:, ::1] measures, int first_measure, dict changes
    ) except -1:
        """Revises one word in place or, if it gets another candidate, in `changes`. It overwrites the scores."""
        cdef Word word = <Word>lattice.words[at]
        cdef float* posteriors = lattice.posteriors + lattice.columns[at + 1].first_posterior
        cdef float weights[MAX_CANDIDATES]
        cdef float added, rival = -INFINITY, top, mass, total = 0
        cdef int i, j, column, best = 0, other = 0
        for i in range(word.size):
            column = self.columns[word.candidates[i].tag]
            weights[i] = -INFINITY
            if column >= 0:
                weights[i], scores[column] = scores[column] + self.biases[column], -INFINITY
                for j in range(self.slopes.shape[0]):
                    weights[i] += self.slopes[j] * measures[first_measure + i, j]
        for column in range(len(self.tags)):
            if scores[column] + self.biases[column] > rival:
                other, rival = column, scores[column] + self.biases[column]
        # The network's probabilities are shared among the candidates and their best rival alone.
        top = rival
        for i in range(word.size):
            top = max(top, weights[i])
        mass = expf(rival - top)
        for i in range(word.size):
            weights[i] = expf(weights[i] - top)
            mass += weights[i]
        added = self.joined(0, expf(rival - top) / mass)
        for i in range(word.size):
            column = self.columns[word.candidates[i].tag]
            weights[i] = self.joined(posteriors[i], posteriors[i] if column < 0 else weights[i] / mass)
            total += weights[i]
            best = i if weights[i] > weights[best] else best
        if added > LEAST_ADDED * (total + added) and word.size < MAX_CANDIDATES and not word.profile.is_constrained:
            shares = {word.candidates[i].tag: weights[i] / (total + added) for i in range(word.size)}
            changes[at] = self.widened(word, shares, self.tags[other], added / (total + added))
        elif total:
            lattice.columns[at + 1].chosen = best
            for i in range(word.size):
                posteriors[i] = weights[i] / total
        return 0

    cdef float joined(self, float linear, float network) noexcept:
        return powf(linear + FLOOR, 1 - self.share) * powf(network, self.share)

    cdef tuple widened(self, Word word, dict shares, int tag, float share):
        cdef Word wider = self.widened_words.get((word, tag))
        if wider is None:
            wider = self.emissions.word(word.text, word.shape == OPENING, dict.fromkeys(shares, 0.0) | {tag: 0.01})
            wider.form = word.form
            remember(self.widened_words, (word, tag), wider, MOST_WIDENED)
        probabilities = [shares.get(own, share) for own in wider.tags]
        return wider, probabilities, probabilities.index(max(probabilities))
