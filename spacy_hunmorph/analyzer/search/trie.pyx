"""Building a trie; trie.pxd has the look-up."""

from libc.stdlib cimport free

from purepos.support.memory cimport large_calloc, reserve


cdef int resize(Trie* trie, size_t slots) except -1:
    cdef Edge* old = trie.edges
    cdef size_t slot, old_slots = trie.mask + 1 if old else 0
    cdef Edge* edges = <Edge*>large_calloc(slots, sizeof(Edge))
    if edges == NULL:
        raise MemoryError()
    trie.edges, trie.mask, trie.edge_count = edges, slots - 1, 0
    for slot in range(old_slots):
        if old[slot].child:
            edges[slot_of(trie, old[slot].parent, old[slot].letter)] = old[slot]
            trie.edge_count += 1
    free(old)
    return 0


cdef int add_node(Trie* trie) except -1:
    reserve(<void**>&trie.nodes, &trie.capacity, trie.size + 1, sizeof(Node))
    trie.nodes[trie.size] = Node(-1, NO_LETTER, 0)
    trie.size += 1
    return trie.size - 1


cdef int add_edge(Trie* trie, Edge edge) except -1:
    if not trie.edge_count:  # a trie from the disk cache has not counted them
        resize(trie, trie.mask + 1)
    if 3 * trie.edge_count > 2 * trie.mask:
        resize(trie, 2 * (trie.mask + 1))
    trie.edges[slot_of(trie, edge.parent, edge.letter)] = edge
    trie.nodes[edge.parent].branches |= letter_bit(edge.letter)
    trie.edge_count += 1
    return 0


cdef int open_trie(Trie* trie, size_t expected_keys) except -1:
    cdef size_t slots = 64
    while slots < 3 * expected_keys // 2:
        slots *= 2
    resize(trie, slots)
    return add_node(trie)


cdef void close_trie(Trie* trie) noexcept:
    free(trie.edges)
    free(trie.nodes)


cdef int insert(Trie* trie, str key) except -1:
    """The node at which `key` ends."""
    cdef int child, node = 0
    cdef Py_UCS4 letter
    for letter in key:
        if not (child := step(trie, node, letter)):
            child = add_node(trie)
            if child == node + 1:
                trie.nodes[node].onward = letter
            else:
                add_edge(trie, Edge(node, letter, child))
        node = child
    return node
