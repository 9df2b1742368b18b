"""question.pxd has the structure of a decision, and its score."""

from libc.math cimport expf

DENSE_SHAPE = GROUPS, DENSE_FEATURES
LEAST_PARTS = COMMON_PARTS


cdef void to_probabilities(float* scores, int count) noexcept nogil:
    cdef int i
    cdef float best = scores[0], total = 0
    for i in range(count):
        best = max(best, scores[i])
    for i in range(count):
        scores[i] = expf(scores[i] - best)
        total += scores[i]
    for i in range(count):
        scores[i] /= total
