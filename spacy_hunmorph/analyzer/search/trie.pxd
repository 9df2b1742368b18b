# A trie for any alphabet. The nodes that one key adds lie side by side, so most steps go to the next node in memory.
# The other edges, one for each key at most, live in a hash table.

from libc.stdint cimport uint32_t, uint64_t

ctypedef uint32_t Letter

cdef enum:
    NO_LETTER = 0x110000

cdef struct Edge:
    int parent
    Letter letter
    int child  # 0, the root, marks a free slot

cdef struct Node:
    int value  # -1 where no key ends
    Letter onward  # leads to the next node; NO_LETTER if that is no child
    uint32_t branches  # the `letter_bit` of each edge in the table, which spares most probes that would fail

cdef struct Trie:
    Edge* edges
    size_t mask
    size_t edge_count
    Node* nodes
    int size
    int capacity


cdef inline size_t slot_of(const Trie* trie, int node, Letter letter) noexcept nogil:
    cdef size_t slot = ((<uint64_t>node << 21 ^ letter) * 0x9E3779B97F4A7C15ULL >> 32) & trie.mask
    while trie.edges[slot].child and (trie.edges[slot].parent != node or trie.edges[slot].letter != letter):
        slot = (slot + 1) & trie.mask
    return slot


cdef inline uint32_t letter_bit(Letter letter) noexcept nogil:
    return 1U << (letter + (letter >> 7) * 11 & 31)


cdef inline int step(const Trie* trie, int node, Letter letter) noexcept nogil:
    """The child of a node, or 0."""
    if trie.nodes[node].onward == letter:
        return node + 1
    return trie.edges[slot_of(trie, node, letter)].child if trie.nodes[node].branches & letter_bit(letter) else 0


cdef int open_trie(Trie* trie, size_t expected_keys) except -1
cdef void close_trie(Trie* trie) noexcept
cdef int insert(Trie* trie, str key) except -1
