"""Decisions with their right readings, and the gradient descent (AdaGrad) that fits the rescorer to them."""

from libc.math cimport logf, sqrtf
from libc.stddef cimport size_t
from libc.stdint cimport uint32_t
from libc.stdlib cimport free
from libc.string cimport memcpy

from purepos.hmm.lattice cimport Lattice
from purepos.hmm.word cimport Word
from purepos.rescoring.context cimport SentenceContext
from purepos.rescoring.instance cimport (
    COMMON_PARTS,
    DENSE_FEATURES,
    LEMMA_GROUPS,
    MAX_LABELS,
    MAX_PARTS,
    Instance,
    Label,
    score,
    to_probabilities,
)
from purepos.rescoring.templates cimport FeatureExtractor
from purepos.support.memory cimport reserve

cdef enum:
    HEAD = 4  # the numbers that start a Instance
    LABEL_HEAD = 3 + DENSE_FEATURES
    MAX_SIZE = 500_000_000  # 2 GB; later decisions are passed over

cdef struct Descent:
    float* weights
    float* squares
    float rate


cdef inline void step(Descent* descent, size_t place, float gradient) noexcept nogil:
    descent.squares[place] += gradient * gradient
    descent.weights[place] -= descent.rate * gradient / sqrtf(descent.squares[place])


cdef class TrainingSet:
    """Questions packed one after another, each after the number of its right label."""

    cdef uint32_t* packed
    cdef int* starts
    cdef int size, capacity, count, start_capacity

    def __dealloc__(self):
        free(self.packed)
        free(self.starts)

    def __len__(self):
        return self.count

    def collect(
        self, FeatureExtractor extractor not None, SentenceContext context not None, SentenceContext prior, tags,
        lemmas, make_token,
    ):
        """Add a sentence's decisions. `tags` has the numbers of its gold tags."""
        cdef Lattice lattice = context.lattice
        cdef Instance instance
        cdef Word word
        cdef int at, i, candidate
        for at in range(context.length):
            word = <Word>lattice.words[at]
            for candidate in range(word.size):
                if word.candidates[candidate].tag == tags[at]:
                    break
            else:
                continue
            extractor.tag_instance(&instance, context, prior, at)
            for i in range(instance.label_count):
                if instance.labels[i].reading == candidate:
                    self.add(&instance, i)
            extractor.lemma_instance(&instance, context, prior, at, candidate)
            for i in range(instance.label_count if instance.label_count > 1 else 0):
                if make_token(word, instance.labels[i].reading)[1] == lemmas[at]:
                    self.add(&instance, i)

    cdef void put(self, const void* numbers, int count) noexcept:
        memcpy(self.packed + self.size, numbers, count * sizeof(uint32_t))
        self.size += count

    cdef int add(self, const Instance* instance, int right) except -1:
        cdef int i
        if instance.label_count < 2 or self.size > MAX_SIZE:
            return 0
        reserve(<void**>&self.packed, &self.capacity, self.size + sizeof(Instance), sizeof(uint32_t))
        reserve(<void**>&self.starts, &self.start_capacity, self.count + 1, sizeof(int))
        self.starts[self.count] = self.size
        self.count += 1
        self.put(&right, 1)
        self.put(instance, HEAD + instance.shared_count)
        for i in range(instance.label_count):
            self.put(&instance.labels[i], LABEL_HEAD + instance.labels[i].part_count)
            self.put(instance.labels[i].own, instance.labels[i].own_count)
        return 0

    cdef int unpack(self, int number, Instance* instance) noexcept nogil:
        cdef const uint32_t* at = self.packed + self.starts[number] + 1
        cdef Label* label
        cdef int i
        memcpy(instance, at, (HEAD + at[1]) * sizeof(uint32_t))
        at += HEAD + at[1]
        for i in range(instance.label_count):
            label = &instance.labels[i]
            memcpy(label, at, (LABEL_HEAD + at[1]) * sizeof(uint32_t))
            at += LABEL_HEAD + at[1]
            memcpy(label.own, at, label.own_count * sizeof(uint32_t))
            at += label.own_count
        return self.packed[self.starts[number]]

    def descend(
        self, const long long[::1] order, float[:, ::1] weights, float[:, ::1] dense_weights, int bits,
        float dense_rate, float shared_rate, float own_rate, float lemma_rate,
    ):
        """One pass, which returns the mean loss. Row 0 of an array has weights, and row 1 their squared gradients."""
        cdef Descent table = Descent(&weights[0, 0], &weights[1, 0], shared_rate)
        cdef Descent lines = Descent(&dense_weights[0, 0], &dense_weights[1, 0], dense_rate)
        cdef Descent own = table
        cdef Instance instance
        cdef float errors[MAX_LABELS]
        cdef uint32_t mask = (1 << bits) - 1
        cdef double loss = 0
        cdef int i, right
        with nogil:
            for i in range(order.shape[0]):
                right = self.unpack(order[i], &instance)
                score(&instance, table.weights, mask, 1, lines.weights, errors)
                to_probabilities(errors, instance.label_count)
                loss -= logf(errors[right] + 1e-9)
                errors[right] -= 1
                if errors[right] < -0.002:
                    own.rate = lemma_rate if instance.group >= LEMMA_GROUPS else own_rate
                    update(&instance, errors, &table, &own, &lines, mask)
        return loss / max(1, order.shape[0])


cdef void update(
    const Instance* instance, const float* errors, Descent* table, Descent* own, Descent* lines, uint32_t mask
) noexcept nogil:
    cdef uint32_t parts[MAX_LABELS * MAX_PARTS]
    cdef float gradients[MAX_LABELS * MAX_PARTS]
    cdef const Label* label
    cdef int i, j, at, count = 0
    cdef float gradient
    for j in range(DENSE_FEATURES):
        gradient = 0
        for i in range(instance.label_count):
            gradient += errors[i] * instance.labels[i].dense[j]
        step(lines, instance.group * DENSE_FEATURES + j, gradient)
    for i in range(instance.label_count):
        label = &instance.labels[i]
        if abs(errors[i]) < 0.001:
            continue
        for j in range(label.own_count):
            step(own, label.own[j] & mask, errors[i])
        for j in range(label.part_count):
            at = 0
            while at < count and parts[at] != label.parts[j]:
                at += 1
            if at == count:
                parts[at], gradients[at] = label.parts[j], 0
                count += 1
            gradients[at] += errors[i]
    for j in range(instance.shared_count):
        for at in range(count):
            if parts[at] < COMMON_PARTS or j < instance.fine_count:
                step(table, (instance.shared[j] & mask) + parts[at], gradients[at])
