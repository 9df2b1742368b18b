cimport cython

from spacy_hunmorph.segmenter.classifier cimport Instance, Judge

cdef enum:
    NONE = -1  # for a clitic; as an offset, that of an arc which is right wherever its neighbours are

cdef struct Step:  # what an arc stands for
    int start
    int end
    int clitic
    int before  # the clitics on either side
    int after

cdef struct Arc:
    int source
    int target
    float score
    Step step


@cython.final
cdef class Paths:
    cdef Judge judge
    cdef Arc* arcs
    cdef int* chosen  # the arcs of the best path, from the last to the first
    cdef double* totals  # by node
    cdef int arc_count, node_count, arc_capacity, chosen_capacity, total_capacity

    cdef int add(self, int source, int target, const Instance* instance, Step step, int offset, int choice) except -1
    cdef int weigh_by_probability(self) except -1
    cdef int best(self, int last) except -1


cdef inline int new_node(Paths paths) noexcept:
    paths.node_count += 1
    return paths.node_count - 1
