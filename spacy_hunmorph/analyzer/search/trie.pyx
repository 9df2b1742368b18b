"""Building a trie; trie.pxd has the look-up."""

from libc.stdlib cimport free, realloc

from purepos.support.memory cimport large_calloc


cdef int reserve(void** items, int* capacity, int needed, size_t item_size) except -1 nogil:
    """Grow an array to hold `needed` items."""
    cdef void* grown
    if needed > capacity[0]:
        needed = needed + needed // 2 + 8
        grown = realloc(items[0], needed * item_size) if needed > 0 else NULL
        if grown == NULL:
            raise MemoryError()
        items[0], capacity[0] = grown, needed
    return 0


cdef int resize(Trie* trie, size_t slots) except -1:
    cdef Edge* old = trie.edges
    cdef size_t slot, old_slots = trie.mask + 1 if old else 0
    cdef Edge* edges = <Edge*>large_calloc(slots, sizeof(Edge))
    if edges == NULL:
        raise MemoryError()
    trie.edges, trie.mask = edges, slots - 1
    for slot in range(old_slots):
        if old[slot].child:
            edges[slot_of(trie, old[slot].parent, old[slot].letter)] = old[slot]
    free(old)
    return 0


cdef int add_node(Trie* trie) except -1:
    reserve(<void**>&trie.values, &trie.capacity, trie.size + 1, sizeof(int))
    trie.values[trie.size] = -1
    trie.size += 1
    return trie.size - 1


cdef int open_trie(Trie* trie, size_t expected_nodes) except -1:
    cdef size_t slots = 64
    while slots < 2 * expected_nodes:
        slots *= 2
    resize(trie, slots)
    return add_node(trie)


cdef void close_trie(Trie* trie) noexcept:
    free(trie.edges)
    free(trie.values)


cdef int insert(Trie* trie, str key) except -1:
    """The node at which `key` ends."""
    cdef int node = 0
    cdef size_t slot
    cdef Py_UCS4 letter
    for letter in key:
        if 5 * <size_t>trie.size > 3 * trie.mask:
            resize(trie, 2 * (trie.mask + 1))
        slot = slot_of(trie, node, letter)
        if not trie.edges[slot].child:
            trie.edges[slot] = Edge(node, letter, add_node(trie))
        node = trie.edges[slot].child
    return node
