"""Decisions with their right answers, and the gradient descent (AdaGrad) that fits the rescorer to them."""

from libc.math cimport logf, sqrtf
from libc.stddef cimport size_t
from libc.stdint cimport uint32_t
from libc.stdlib cimport free
from libc.string cimport memcpy

from .context cimport Context
from .evidence cimport Evidence
from .lattice cimport Lattice
from .question cimport COMMON_PARTS, MAX_OPTIONS, MAX_PARTS, MEASURES, Option, Question, score, to_probabilities
from .rescorer cimport context_of
from .table cimport reserve
from .word cimport Word

cdef enum:
    HEAD = 4  # the numbers that start a Question
    OPTION_HEAD = 3 + MEASURES
    MAX_SIZE = 500_000_000  # 2 GB; later decisions are passed over

cdef struct Descent:
    float* weights
    float* squares
    float rate


cdef inline void step(Descent* descent, size_t place, float gradient) noexcept nogil:
    descent.squares[place] += gradient * gradient
    descent.weights[place] -= descent.rate * gradient / sqrtf(descent.squares[place])


cdef class Examples:
    """Questions packed one after another, each after the number of its right option."""

    cdef uint32_t* packed
    cdef int* starts
    cdef int size, capacity, count, start_capacity

    def __dealloc__(self):
        free(self.packed)
        free(self.starts)

    def __len__(self):
        return self.count

    def collect(self, Evidence evidence not None, Lattice lattice not None, Context prior, tags, lemmas, make_token):
        """Add a sentence's decisions. `tags` has the numbers of its gold tags."""
        cdef Context context = context_of(lattice, evidence)
        cdef Question question
        cdef Word word
        cdef int at, i, candidate
        for at in range(context.length):
            word = <Word>lattice.words[at]
            for candidate in range(word.size):
                if word.candidates[candidate].tag == tags[at]:
                    break
            else:
                continue
            evidence.ask_tag(&question, context, prior, at)
            for i in range(question.option_count):
                if question.options[i].answer == candidate:
                    self.add(&question, i)
            evidence.ask_lemma(&question, context, prior, at, candidate)
            for i in range(question.option_count if question.option_count > 1 else 0):
                if make_token(word, question.options[i].answer)[1] == lemmas[at]:
                    self.add(&question, i)

    cdef void put(self, const void* numbers, int count) noexcept:
        memcpy(self.packed + self.size, numbers, count * sizeof(uint32_t))
        self.size += count

    cdef int add(self, const Question* question, int right) except -1:
        cdef int i
        if question.option_count < 2 or self.size > MAX_SIZE:
            return 0
        reserve(<void**>&self.packed, &self.capacity, self.size + sizeof(Question), sizeof(uint32_t))
        reserve(<void**>&self.starts, &self.start_capacity, self.count + 1, sizeof(int))
        self.starts[self.count] = self.size
        self.count += 1
        self.put(&right, 1)
        self.put(question, HEAD + question.shared_count)
        for i in range(question.option_count):
            self.put(&question.options[i], OPTION_HEAD + question.options[i].part_count)
            self.put(question.options[i].own, question.options[i].own_count)
        return 0

    cdef int unpack(self, int number, Question* question) noexcept nogil:
        cdef const uint32_t* at = self.packed + self.starts[number] + 1
        cdef Option* option
        cdef int i
        memcpy(question, at, (HEAD + at[1]) * sizeof(uint32_t))
        at += HEAD + at[1]
        for i in range(question.option_count):
            option = &question.options[i]
            memcpy(option, at, (OPTION_HEAD + at[1]) * sizeof(uint32_t))
            at += OPTION_HEAD + at[1]
            memcpy(option.own, at, option.own_count * sizeof(uint32_t))
            at += option.own_count
        return self.packed[self.starts[number]]

    def descend(
        self, const long long[::1] order, float[:, ::1] weights, float[:, ::1] slopes, int bits,
        float rate, float slope_rate,
    ):
        """One pass, which returns the mean loss. Row 0 of an array has weights, and row 1 their squared gradients."""
        cdef Descent table = Descent(&weights[0, 0], &weights[1, 0], rate)
        cdef Descent lines = Descent(&slopes[0, 0], &slopes[1, 0], slope_rate)
        cdef Question question
        cdef float errors[MAX_OPTIONS]
        cdef uint32_t mask = (1 << bits) - 1
        cdef double loss = 0
        cdef int i, right
        with nogil:
            for i in range(order.shape[0]):
                right = self.unpack(order[i], &question)
                score(&question, table.weights, mask, 1, lines.weights, errors)
                to_probabilities(errors, question.option_count)
                loss -= logf(errors[right] + 1e-9)
                errors[right] -= 1
                if errors[right] < -0.002:
                    update(&question, errors, &table, &lines, mask)
        return loss / max(1, order.shape[0])


cdef void update(
    const Question* question, const float* errors, Descent* table, Descent* lines, uint32_t mask
) noexcept nogil:
    cdef uint32_t parts[MAX_OPTIONS * MAX_PARTS]
    cdef float gradients[MAX_OPTIONS * MAX_PARTS]
    cdef const Option* option
    cdef int i, j, at, count = 0
    cdef float gradient
    for j in range(MEASURES):
        gradient = 0
        for i in range(question.option_count):
            gradient += errors[i] * question.options[i].measures[j]
        step(lines, question.group * MEASURES + j, gradient)
    for i in range(question.option_count):
        option = &question.options[i]
        if abs(errors[i]) < 0.001:
            continue
        for j in range(option.own_count):
            step(table, option.own[j] & mask, errors[i])
        for j in range(option.part_count):
            at = 0
            while at < count and parts[at] != option.parts[j]:
                at += 1
            if at == count:
                parts[at], gradients[at] = option.parts[j], 0
                count += 1
            gradients[at] += errors[i]
    for j in range(question.shared_count):
        for at in range(count):
            if parts[at] < COMMON_PARTS or j < question.fine_count:
                step(table, (question.shared[j] & mask) + parts[at], gradients[at])
