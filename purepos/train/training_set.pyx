"""Decisions with their right readings, and the gradient descent (AdaGrad) that fits the rescorer to them."""

from libc.math cimport logf, sqrtf
from libc.stdint cimport uint32_t
from libc.stdlib cimport free
from libc.string cimport memcpy

from purepos.decode.lattice cimport Lattice
from purepos.model.word cimport Word
from purepos.decode.context cimport SentenceContext
from purepos.decode.instance cimport (
    COMMON_PARTS,
    DENSE_FEATURES,
    LEMMA_GROUPS,
    MAX_LABELS,
    MAX_PARTS,
    Adaptive,
    Instance,
    Label,
    score,
    to_probabilities,
)
from purepos.decode.features cimport FeatureExtractor
from purepos.support.memory cimport prefetch, prefetch_all, reserve

cdef enum:
    HEAD = 4  # the numbers that start an Instance
    LABEL_HEAD = 3 + DENSE_FEATURES
    HALF_LINE = 4  # weights, in half a line of the processor's cache
    MAX_SIZE = 500_000_000  # 2 GB; later decisions are passed over


cdef inline void step(float* weight, float* squared_gradients, float rate, float gradient) noexcept nogil:
    squared_gradients[0] += gradient * gradient
    weight[0] -= rate * gradient / sqrtf(squared_gradients[0])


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
        """One pass, which returns the mean loss.

        Each weight has its sum of squared gradients: beside it in `weights`, and in row 1 of `dense_weights`.
        """
        cdef Adaptive* table = <Adaptive*>&weights[0, 0]
        cdef Instance instances[2]  # the present one, and the next, whose weights are being fetched
        cdef Instance* instance
        cdef float errors[MAX_LABELS]
        cdef float rate
        cdef uint32_t mask = (1 << bits) - 1
        cdef double loss = 0
        cdef int i, right, next_right = 0, last = order.shape[0] - 1
        with nogil:
            for i in range(-1, last + 1 if last >= 0 else -1):
                prefetch(self.starts + order[min(i + 4, last)])
                prefetch_all(self.packed + self.starts[order[min(i + 2, last)]], 1024)
                right, next_right = next_right, self.unpack(order[min(i + 1, last)], &instances[i + 1 & 1])
                fetch(&instances[i + 1 & 1], table, mask)
                if i < 0:
                    continue
                instance = &instances[i & 1]
                score(instance, table, mask, 1, &dense_weights[0, 0], errors)
                to_probabilities(errors, instance.label_count)
                loss -= logf(errors[right] + 1e-9)
                errors[right] -= 1
                if errors[right] < -0.002:
                    update_dense(instance, errors, &dense_weights[0, 0], &dense_weights[1, 0], dense_rate)
                    rate = lemma_rate if instance.group >= LEMMA_GROUPS else own_rate
                    update(instance, errors, table, mask, shared_rate, rate)
        return loss / max(1, order.shape[0])


cdef void fetch(const Instance* instance, const Adaptive* table, uint32_t mask) noexcept nogil:
    """Asks for all of an instance's places in a table at once, so that the waits for them overlap."""
    cdef uint32_t lines[MAX_LABELS * MAX_PARTS]  # one part from each stretch that has any
    cdef uint32_t part
    cdef int i, j, at, count = 0
    for i in range(instance.label_count):
        for j in range(instance.labels[i].own_count):
            prefetch(table + (instance.labels[i].own[j] & mask))
        for j in range(instance.labels[i].part_count):
            part, at = instance.labels[i].parts[j], 0
            while at < count and lines[at] // HALF_LINE != part // HALF_LINE:
                at += 1
            lines[at], count = part, max(count, at + 1)
    for at in range(count):
        for j in range(instance.shared_count if lines[at] < COMMON_PARTS else instance.fine_count):
            prefetch(table + (instance.shared[j] & mask) + lines[at])


cdef void update_dense(
    const Instance* instance, const float* errors, float* weights, float* squared_gradients, float rate
) noexcept nogil:
    cdef int i, j, first = instance.group * DENSE_FEATURES
    cdef float gradient
    for j in range(DENSE_FEATURES):
        gradient = 0
        for i in range(instance.label_count):
            gradient += errors[i] * instance.labels[i].dense[j]
        step(weights + first + j, squared_gradients + first + j, rate, gradient)


cdef void update(
    const Instance* instance, const float* errors, Adaptive* table, uint32_t mask, float shared_rate, float own_rate
) noexcept nogil:
    cdef uint32_t parts[MAX_LABELS * MAX_PARTS]
    cdef float gradients[MAX_LABELS * MAX_PARTS]
    cdef const Label* label
    cdef Adaptive* weight
    cdef int i, j, at, count = 0
    for i in range(instance.label_count):
        label = &instance.labels[i]
        if abs(errors[i]) < 0.001:
            continue
        for j in range(label.own_count):
            weight = table + (label.own[j] & mask)
            step(&weight.value, &weight.squared_gradients, own_rate, errors[i])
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
                weight = table + (instance.shared[j] & mask) + parts[at]
                step(&weight.value, &weight.squared_gradients, shared_rate, gradients[at])
