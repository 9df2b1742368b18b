# A trie whose edges live in one hash table, so that a step costs one probe in any alphabet.

from libc.stdint cimport uint32_t, uint64_t

ctypedef uint32_t Letter

cdef struct Edge:
    int parent
    Letter letter
    int child  # 0, the root, marks a free slot

cdef struct Trie:
    Edge* edges
    size_t mask
    int* values  # by node; -1 where no key ends
    int size
    int capacity


cdef inline size_t slot_of(const Trie* trie, int node, Letter letter) noexcept nogil:
    cdef size_t slot = ((<uint64_t>node << 21 ^ letter) * 0x9E3779B97F4A7C15ULL >> 32) & trie.mask
    while trie.edges[slot].child and (trie.edges[slot].parent != node or trie.edges[slot].letter != letter):
        slot = (slot + 1) & trie.mask
    return slot


cdef inline int step(const Trie* trie, int node, Letter letter) noexcept nogil:
    """The child of a node, or 0."""
    return trie.edges[slot_of(trie, node, letter)].child


cdef int reserve(void** items, int* capacity, int needed, size_t item_size) except -1 nogil
cdef int open_trie(Trie* trie, size_t expected_nodes) except -1
cdef void close_trie(Trie* trie) noexcept
cdef int insert(Trie* trie, str key) except -1
