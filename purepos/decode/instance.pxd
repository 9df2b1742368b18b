# One decision of the rescorer: which of a few labels is right. A tag is one decision, and its lemma another.
#
# Features are hashes, and a hash is its weight's place in one array. A shared feature has a weight for each part
# of a tag (its category, each of its features, ...), found by adding the part's number to the hash. Common parts
# have low numbers, so the weights that a feature needs lie in a cache line or two.

from libc.stdint cimport int8_t, uint32_t

from purepos.model.word cimport Profile
from purepos.support.hash_table cimport Key
from purepos.support.memory cimport prefetch

cdef enum:
    MAX_LABELS = 12
    MAX_SHARED = 128
    COMMON_PARTS = 64
    MAX_OWN = 128
    MAX_PARTS = 24
    DENSE_FEATURES = 6  # real-valued features of a label
    GROUPS = 8  # each has its own weights for the dense
    LEMMA_GROUPS = 4  # the first of those for lemmas, after those for tags
    RARE = 10  # occurrences of a word

cdef struct Label:  # train/training_set.pyx packs this and `Instance` by the order of their fields
    int reading
    int part_count
    int own_count  # beyond MAX_OWN, the extractor raises an error
    float dense[DENSE_FEATURES]
    uint32_t parts[MAX_PARTS]  # without those that all the labels have
    uint32_t own[MAX_OWN]

cdef struct Instance:
    int group
    int shared_count
    int label_count
    int fine_count  # only so many shared features, the first, have weights for the rarer parts
    uint32_t shared[MAX_SHARED]
    Label labels[MAX_LABELS]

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

cdef struct Adaptive:  # a weight in training, beside what AdaGrad keeps for it, so that one fetch brings both
    float value
    float squared_gradients

ctypedef fused Weight:
    int8_t
    Adaptive


cdef inline void score(
    const Instance* instance, const Weight* weights, uint32_t mask, float unit, const float* dense_weights,
    float* scores,
) noexcept nogil:
    cdef const Label* label
    cdef const Weight* row
    cdef int i, j, k, whole
    cdef uint32_t part
    cdef float total
    cdef short sums[COMMON_PARTS]
    if Weight is int8_t:  # whole rows add up in a few vector instructions
        for j in range(instance.shared_count):
            row = weights + (instance.shared[j] & mask)
            prefetch(row)
            prefetch(row + COMMON_PARTS - 1)
        for i in range(instance.label_count):
            label = &instance.labels[i]
            for j in range(label.own_count):
                prefetch(weights + (label.own[j] & mask))
            for k in range(label.part_count):
                for j in range(instance.fine_count if label.parts[k] >= COMMON_PARTS else 0):
                    prefetch(weights + (instance.shared[j] & mask) + label.parts[k])
        for k in range(COMMON_PARTS if instance.shared_count else 0):
            sums[k] = 0
        for j in range(instance.shared_count):
            add_row(sums, weights + (instance.shared[j] & mask), COMMON_PARTS)
    for i in range(instance.label_count):
        label = &instance.labels[i]
        total = whole = 0
        for k in range(label.part_count):
            part = label.parts[k]
            if Weight is int8_t:
                if part < COMMON_PARTS:
                    whole += sums[part]
                else:
                    for j in range(instance.fine_count):
                        whole += weights[(instance.shared[j] & mask) + part]
            else:
                for j in range(instance.shared_count if part < COMMON_PARTS else instance.fine_count):
                    total += weights[(instance.shared[j] & mask) + part].value
        for j in range(label.own_count):
            if Weight is int8_t:
                whole += weights[label.own[j] & mask]
            else:
                total += weights[label.own[j] & mask].value
        total = (total + whole) * unit
        for j in range(DENSE_FEATURES):
            total += dense_weights[instance.group * DENSE_FEATURES + j] * label.dense[j]
        scores[i] = total


cdef void to_probabilities(float* scores, int count) noexcept nogil


cdef inline uint32_t feature(Key template, Key a, Key b, Key c) noexcept nogil:
    cdef Key key = template * 0xD6E8FEB86659FD93ULL + a * 0x9E3779B97F4A7C15ULL + b * 0xC2B2AE3D27D4EB4FULL
    key += c * 0x165667B19E3779F9ULL
    return <uint32_t>((key ^ key >> 32) * 0xBF58476D1CE4E5B9ULL >> 32)


cdef inline void add_shared(Instance* instance, Key template, Key a, Key b=0, Key c=0) noexcept nogil:
    instance.shared[instance.shared_count % MAX_SHARED] = feature(template, a, b, c)
    instance.shared_count += 1


cdef inline void add_own(Label* label, Key template, Key a, Key b=0, Key c=0) noexcept nogil:
    label.own[label.own_count % MAX_OWN] = feature(template, a, b, c)
    label.own_count += 1


cdef inline int count_bucket(float count) noexcept nogil:
    return (count > 0) + (count > 0.9) + (count > 1.9) + (count > 3.9) + (count > 9) + (count > 40)


cdef inline int probability_bucket(float p) noexcept nogil:
    return (p > 0.003) + (p > 0.02) + (p > 0.1) + (p > 0.3) + (p > 0.5) + (p > 0.7) + (p > 0.9) + (p > 0.98)


cdef inline int frequency_group(const Profile* profile) noexcept nogil:
    return (profile.seen > 0.9) + (profile.seen > 2.9) + (profile.seen > RARE)


cdef inline Key ending(const Profile* profile, int length) noexcept nogil:
    cdef Key key = 0
    cdef int i
    for i in range(length):
        key = key * 65599 + profile.ending.letters[i]
    return key
