# One decision of the rescorer: which of a few options is right. A tag is one decision, and its lemma another.
#
# Features are hashes, and a hash is its weight's place in one array. A shared feature has a weight for each part
# of a tag (its category, each of its features, ...), found by adding the part's number to the hash. Common parts
# have low numbers, so the weights that a feature needs lie in a cache line or two.

from libc.stdint cimport int8_t, uint32_t

from .memory cimport prefetch

cdef enum:
    MAX_OPTIONS = 12
    MAX_SHARED = 128
    COMMON_PARTS = 64
    MAX_OWN = 80
    MAX_PARTS = 24
    MEASURES = 6  # real-valued features of an option
    GROUPS = 8  # each has its own weights for the measures

cdef struct Option:
    int answer
    int part_count
    int own_count
    float measures[MEASURES]
    uint32_t parts[MAX_PARTS]  # without those that all the options have
    uint32_t own[MAX_OWN]

cdef struct Question:
    int group
    int shared_count
    int option_count
    int fine_count  # only so many shared features, the first, have weights for the rarer parts
    uint32_t shared[MAX_SHARED]
    Option options[MAX_OPTIONS]

cdef extern from * nogil:
    """
    /* Compilers vectorise this only where they know that the arrays do not overlap. */
    static inline void add_row(short* __restrict sums, const signed char* __restrict row, int count) {
        signed char copy[64];
        memcpy(copy, row, count);
        for (int i = 0; i < count; i++) sums[i] += copy[i];
    }
    """
    void add_row(short* sums, const int8_t* row, int count)

ctypedef fused Weight:
    int8_t
    float


cdef inline void score(
    const Question* question, const Weight* weights, uint32_t mask, float unit, const float* slopes, float* scores
) noexcept nogil:
    cdef const Option* option
    cdef const Weight* row
    cdef int i, j, k, whole
    cdef uint32_t part
    cdef float total
    cdef short sums[COMMON_PARTS]
    if Weight is int8_t:  # whole rows add up in a few vector instructions
        for j in range(question.shared_count):
            row = weights + (question.shared[j] & mask)
            prefetch(row)
            prefetch(row + COMMON_PARTS - 1)
        for i in range(question.option_count):
            option = &question.options[i]
            for j in range(option.own_count):
                prefetch(weights + (option.own[j] & mask))
        for k in range(COMMON_PARTS if question.shared_count else 0):
            sums[k] = 0
        for j in range(question.shared_count):
            add_row(sums, weights + (question.shared[j] & mask), COMMON_PARTS)
    for i in range(question.option_count):
        option, total, whole = &question.options[i], 0, 0
        for k in range(option.part_count):
            part = option.parts[k]
            if Weight is int8_t:
                if part < COMMON_PARTS:
                    whole += sums[part]
                else:
                    for j in range(question.fine_count):
                        whole += weights[(question.shared[j] & mask) + part]
            else:
                for j in range(question.shared_count if part < COMMON_PARTS else question.fine_count):
                    total += weights[(question.shared[j] & mask) + part]
        for j in range(option.own_count):
            if Weight is int8_t:
                whole += weights[option.own[j] & mask]
            else:
                total += weights[option.own[j] & mask]
        total = (total + whole) * unit
        for j in range(MEASURES):
            total += slopes[question.group * MEASURES + j] * option.measures[j]
        scores[i] = total


cdef void to_probabilities(float* scores, int count) noexcept nogil
