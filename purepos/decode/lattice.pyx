"""Beam search over one sentence. Paths with the same last tags merge, as in Viterbi's algorithm.

An edge weighs P(tag | word) · P(tag | history) / P(tag), times the likelihood ratios of the two words that it joins.
Weights are rescaled at each token instead of being added as logarithms.
"""

from libc.math cimport log
from libc.stdlib cimport free

from purepos.model.neighbours cimport Ratios, likelihood_ratio, neighbour_of
from purepos.model.transitions cimport coarsened, ngram_key, set_of, transition_ratio
from purepos.model.word cimport Candidate
from purepos.support.memory cimport prefetch, reserve

cdef enum:
    MAX_STATES = 128  # at a token; keeps a run of unknown words linear under any beam

cdef double EDGE_MARGIN = 3

cdef Candidate SENTENCE_END
SENTENCE_END.tag, SENTENCE_END.probability, SENTENCE_END.before = 0, 1, Ratios(0, 0, 1)


cdef class Lattice:
    """Column 0 is the start, column i + 1 holds the states of word i, and the last column is the end."""

    def __init__(
        self, Transitions transitions not None, Emissions emissions not None, int state_length, double beam,
        list words not None,
    ):
        """`state_length` is the number of tags in a state; a state `beam` times less likely than the best is cut."""
        cdef int i, state, length = len(words)
        self.words, self.transitions, self.emissions = words, transitions, emissions
        self.mask, self.beam = (1ULL << 16 * state_length) - 1, beam
        reserve(<void**>&self.columns, &self.column_capacity, length + 3, sizeof(Column))
        reserve(<void**>&self.states, &self.state_capacity, 3 * length + 8, sizeof(State))
        reserve(<void**>&self.edges, &self.edge_capacity, 6 * length + 8, sizeof(Edge))
        self.states[0], self.columns[0], self.state_count = State(0, 0, -1, 1, 1, 0), Column(0, 0, 0, 0), 1
        for i in range(length + 1):
            self.extend(i + 1, <Word?>words[i - 1] if i else None, <Word?>words[i] if i < length else None)
        self.columns[length + 2] = Column(self.state_count, self.edge_count, 0, 0)
        state = self.state_count - 1
        for i in range(length, 0, -1):
            state = self.states[state].best
            self.columns[i].chosen = self.states[state].candidate

    def __dealloc__(self):
        free(self.states)
        free(self.edges)
        free(self.columns)
        free(self.posteriors)

    cdef int extend(self, int position, Word previous, Word word) except -1:
        cdef int first = self.columns[position - 1].first_state, last = self.state_count
        cdef int number, start, end, own_first, count = word.size if word is not None else 1
        cdef const Candidate* candidate = &SENTENCE_END
        cdef const State* source
        cdef State* target
        cdef History history = 0
        cdef unsigned int construction
        cdef double weight
        self.columns[position] = Column(last, self.edge_count, 0, 0)
        reserve(<void**>&self.states, &self.state_capacity, last + count * (last - first), sizeof(State))
        reserve(<void**>&self.edges, &self.edge_capacity, self.edge_count + count * (last - first), sizeof(Edge))
        cdef bint is_forced = count == 1 and last - first == 1
        cdef double floor = 0  # an edge that starts this far behind will not make the beam
        if word is not None and not is_forced:
            floor = word.candidates[0].probability / (EDGE_MARGIN * self.beam)
            for number in range(count):
                candidate = &word.candidates[number]
                for start in range(first, last):
                    if self.states[start].score * candidate.probability >= floor:
                        prefetch(set_of(
                            self.transitions, ngram_key(self.transitions, self.states[start].history, candidate.tag)
                        ))
        for number in range(count):
            if word is not None:
                candidate = &word.candidates[number]
            own_first, construction = self.state_count, neighbour_of(self.emissions.after, candidate.tag)
            for start in range(first, last):
                source = &self.states[start]
                if source.score * candidate.probability < floor:
                    continue
                if word is not None:
                    history = (coarsened(self.transitions, source.history) << 16 | candidate.tag) & self.mask
                weight = 1
                if not is_forced:  # or every path takes this edge, whatever it weighs
                    weight = candidate.probability * transition_ratio(self.transitions, source.history, candidate.tag)
                    if previous is not None:
                        weight *= likelihood_ratio(
                            previous.after, previous.candidates[source.candidate].after, construction
                        )
                    if candidate.before.count:
                        weight *= likelihood_ratio(
                            word.before, candidate.before, neighbour_of(self.emissions.before, source.history)
                        )
                weight = max(weight, 1e-100)
                end = self.state_count - 1
                while end >= own_first and self.states[end].history != history:
                    end -= 1
                if end < own_first:
                    end = self.state_count
                    self.states[end] = State(history, number, start, 0, 0, 0)
                    self.state_count += 1
                target = &self.states[end]
                target.forward += source.forward * weight
                if source.score * weight > target.score:
                    target.score, target.best = source.score * weight, start
                self.edges[self.edge_count] = Edge(start, end, weight)
                self.edge_count += 1
        return self.prune(position)

    cdef int prune(self, int position) except -1:
        """Drop the states outside the beam with their edges, and rescale the rest."""
        cdef Column* column = &self.columns[position]
        cdef int i, kept, first = column.first_state, last = self.state_count
        cdef double floor, best = 0, total = 0
        for i in range(first, last):
            best, total = max(best, self.states[i].score), total + self.states[i].forward
        floor = best / self.beam
        while last - first > MAX_STATES and floor < best:
            kept = 0
            for i in range(first, last):
                kept += self.states[i].score >= floor
            if kept <= MAX_STATES:
                break
            floor = min(best, max(floor * 2, best * 1e-12))

        kept = first
        for i in range(first, last):  # `backward` is free for now, and holds each state's new place
            self.states[i].backward = -1
            if self.states[i].score >= floor and kept - first < MAX_STATES:
                self.states[i].backward = kept
                kept += 1
        self.state_count, kept = kept, column.first_edge
        for i in range(column.first_edge, self.edge_count):
            self.edges[kept] = Edge(
                self.edges[i].start, <int>self.states[self.edges[i].end].backward, self.edges[i].weight / total
            )
            kept += self.edges[kept].end >= 0
        self.edge_count = kept
        for i in range(first, last):
            kept = <int>self.states[i].backward
            if kept >= 0:
                self.states[kept] = self.states[i]
                self.states[kept].score /= best
                self.states[kept].forward /= total
                self.states[kept].backward = 0
        return 0

    cdef int compute_posteriors(self) except -1:
        """The backward pass, which gives each candidate its probability in this sentence."""
        cdef int i, state, size = 0, length = len(self.words)
        cdef const Edge* edge
        if self.posteriors:
            return 0
        for i in range(length):
            self.columns[i + 1].first_posterior = size
            size += (<Word>self.words[i]).size
        reserve(<void**>&self.posteriors, &self.posterior_capacity, size + 1, sizeof(float))
        for i in range(size):
            self.posteriors[i] = 0
        self.states[self.state_count - 1].backward = 1
        for i in range(self.edge_count - 1, -1, -1):
            edge = &self.edges[i]
            self.states[edge.start].backward += edge.weight * self.states[edge.end].backward
        for i in range(1, length + 1):
            for state in range(self.columns[i].first_state, self.columns[i + 1].first_state):
                self.posteriors[self.columns[i].first_posterior + self.states[state].candidate] += (
                    self.states[state].forward * self.states[state].backward
                )
        return 0

    cdef token(self, int position, make_token):
        cdef Word word = <Word>self.words[position]
        cdef int chosen = self.columns[position + 1].chosen
        cdef list tokens = word.token_slots()
        token = tokens[chosen]
        if token is None:
            token = tokens[chosen] = make_token(word, chosen)
        return token

    def tokens(self, make_token):
        """The chosen token of each word. `make_token(word, candidate)` is called once for a pair."""
        return [self.token(position, make_token) for position in range(len(self.words))]

    def chosen(self, int position):
        """The number of a word's chosen reading."""
        if not 0 <= position < len(self.words):
            raise IndexError(position)
        return self.columns[position + 1].chosen

    def probabilities(self, int position):
        """Of each candidate of a word, given the whole sentence."""
        if not 0 <= position < len(self.words):
            raise IndexError(position)
        self.compute_posteriors()
        cdef int i, first = self.columns[position + 1].first_posterior
        return [self.posteriors[first + i] for i in range((<Word>self.words[position]).size)]

    def revise(self, dict changes not None):
        """By position: another `Word`, the probabilities of its candidates, and the one that is chosen."""
        cdef int i, j, size = 0, length = len(self.words)
        rows = [changes[i][1] if i in changes else self.probabilities(i) for i in range(length)]
        words = [changes[i][0] if i in changes else self.words[i] for i in range(length)]
        for i in range(length):
            if len(rows[i]) != (<Word?>words[i]).size or (i in changes and not 0 <= changes[i][2] < len(rows[i])):
                raise ValueError("each candidate needs its probability")
        reserve(<void**>&self.posteriors, &self.posterior_capacity, sum(map(len, rows)) + 1, sizeof(float))
        self.words = words
        for i in range(length):
            self.columns[i + 1].first_posterior = size
            if i in changes:
                self.columns[i + 1].chosen = changes[i][2]
            for j in range(len(rows[i])):
                self.posteriors[size + j] = rows[i][j]
            size += len(rows[i])

    def graph(self):
        """Every edge as (start, end, candidate at the end, log weight), in order. State 0 is the start.

        The weights along a path add up to the logarithm of its probability given the words.
        """
        return [
            (edge.start, edge.end, self.states[edge.end].candidate, log(edge.weight))
            for edge in self.edges[:self.edge_count]
        ]
