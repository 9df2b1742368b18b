cimport cython

from purepos.model.tags cimport Emissions
from purepos.model.transitions cimport History, Transitions
from purepos.model.word cimport Word

cdef struct State:
    History history
    int candidate
    int best  # the state before it on its best path
    double score  # of that path; scores at a position share a scale
    double forward
    double backward

cdef struct Edge:
    int start
    int end
    double weight

cdef struct Column:
    int first_state
    int first_edge  # of those that end here
    int first_posterior
    int chosen


@cython.final
cdef class Lattice:
    cdef readonly list words
    cdef Transitions transitions
    cdef Emissions emissions
    cdef History mask
    cdef double beam
    cdef State* states
    cdef Edge* edges
    cdef Column* columns
    cdef float* posteriors
    cdef int state_count, state_capacity, edge_count, edge_capacity, column_capacity, posterior_capacity

    cdef int extend(self, int position, Word previous, Word word) except -1
    cdef int prune(self, int position) except -1
    cdef int compute_posteriors(self) except -1
    cdef token(self, int position, make_token)
