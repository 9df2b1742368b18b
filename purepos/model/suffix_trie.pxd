cimport cython

from purepos.support.hash_table cimport HashTable, Key
from purepos.support.letters cimport Ending

cdef struct Item:
    int group  # while the trie is built; then the two letters after those of its small node
    int word
    int outcome

cdef struct Node:
    int start  # its items
    int size
    int first_share  # its outcomes with their counts; -1 in a small node, whose items are read instead
    int types

cdef struct Share:
    int outcome
    int count


@cython.final
cdef class Scores:
    cdef double* values
    cdef int* outcomes  # those whose value is not zero
    cdef int size
    cdef int reach  # how many letters the last ending that was spread here shares with the nearest in its trie
    cdef Scores tally  # for `spread` to add up in, where a trie lies over another

    cdef void clear(self) noexcept nogil


cdef inline void credit(Scores scores, int outcome, double value) noexcept nogil:
    if scores.values[outcome] == 0:
        if not value > 0:
            return
        scores.outcomes[scores.size] = outcome
        scores.size += 1
    scores.values[outcome] += value


@cython.final
cdef class SuffixTrie:
    cdef const Ending* endings
    cdef int depth
    cdef HashTable index
    cdef Item* items
    cdef Node* nodes
    cdef Share* shares
    cdef int item_count, item_capacity, node_count, node_capacity, share_count, share_capacity

    cdef object owners  # of the arrays, if they are not this trie's to free
    cdef object endings_owner
    cdef int outcome_count
    cdef dict changes  # by group, where this trie lies over another
    cdef object stamp

    cdef int add(self, Key group, int word, const Ending* ending, int outcome, int sign) except -1 nogil
    cdef int change(self, Key group, const Ending* ending, int outcome, int sign) except -1
    cdef int finish(self, endings) except -1
    cdef int add_node(self, Key key, int start, int size, int depth, Scores scratch) except -1 nogil
    cdef double spread(
        self, Key group, const Ending* ending, double smoothing_weight, double mass, Scores scores
    ) noexcept
