"""The steps of a gated convolution that lie around its product of matrices. Training and tagging share them.

In tagging, states and weights are rounded to a grid before they are multiplied. Every sum is then exact, in whatever
order the library adds it up, so a word's scores do not depend on which other sentences are in the batch.
"""

import numpy as np

from libc.string cimport memset

cdef extern from * nogil:
    """
    /* Compilers vectorise these only where they know the length, and that the arrays do not overlap. */
    static inline void copy_rounded(float* __restrict copy, const float* __restrict row, float large) {
        for (int i = 0; i < 64; i++) copy[i] = (row[i] + large) - large;
    }
    static inline void gate_row(float* __restrict state, float* __restrict mixed, const float* __restrict offset) {
        for (int i = 0; i < 64; i++) {
            float x = mixed[64 + i] + offset[64 + i];
            x = 0.5f * (fabsf(x + 4.97f) - fabsf(x - 4.97f));  /* within 4.97 of 0, where the fraction reaches 1 */
            float square = x * x;  /* Lambert's continued fraction for tanh */
            float above = x * (135135 + square * (17325 + square * (378 + square)));
            float below = 135135 + square * (62370 + square * (3150 + square * 28));
            mixed[i] += offset[i];
            mixed[64 + i] = 0.5f + 0.5f * above / below;
            state[i] += mixed[i] * mixed[64 + i];
        }
    }
    """
    void copy_rounded(float* copy, const float* row, float large)
    void gate_row(float* state, float* mixed, const float* offset)

cdef enum:
    WIDTH = 64

cdef float ROUNDER = 49152  # a float this large has no bits below 1/256


def on_grid(weights):
    """Rounds weights so that their products with rounded states add up exactly, as long as the sum is within 128."""
    return np.rint(weights * 512) / np.float32(512)


def neighbourhoods(const int[::1] lengths not None, const int[::1] words not None, tuple dilations not None):
    """Returns for each layer a row (left, word, right) for every word that it must work out for the sake of `words`.

    `lengths` are those of the sentences. The number of all their words stands for what is outside a sentence.
    """
    cdef int at, layer, sentence, start, end, dilation, count, size = 0
    for sentence in range(lengths.shape[0]):
        size += lengths[sentence]
    result, layers = np.empty((len(dilations), size, 3), np.intc), []
    cdef int[:, :, ::1] rows = result
    cdef unsigned char[::1] is_needed = bytearray(size + 1)
    for at in range(words.shape[0]):
        is_needed[words[at]] = True
    for layer in range(len(dilations) - 1, -1, -1):
        dilation, count, end = dilations[layer], 0, 0
        for sentence in range(lengths.shape[0]):
            start, end = end, end + lengths[sentence]
            for at in range(start, end):
                rows[layer, count, 0] = at - dilation if at - dilation >= start else size
                rows[layer, count, 1] = at
                rows[layer, count, 2] = at + dilation if at + dilation < end else size
                count += is_needed[at]
        for at in range(count):
            is_needed[rows[layer, at, 0]] = is_needed[rows[layer, at, 2]] = True
        layers.insert(0, result[layer, :count])
    return layers


def windows(const float[:, ::1] states not None, const int[:, ::1] neighbours not None, bint rounds):
    """Returns, for each row of `neighbours`, the states of those words side by side."""
    result = np.empty((neighbours.shape[0], neighbours.shape[1] * WIDTH), np.float32)
    cdef float[:, ::1] rows = result
    cdef Py_ssize_t at, i
    for at in range(neighbours.shape[0]):
        for i in range(neighbours.shape[1]):
            if neighbours[at, i] < states.shape[0]:
                copy_rounded(&rows[at, i * WIDTH], &states[neighbours[at, i], 0], ROUNDER * rounds)
            else:
                memset(&rows[at, i * WIDTH], 0, WIDTH * sizeof(float))
    return result


def add_gated(
    float[:, ::1] states not None, const int[:, ::1] neighbours not None, float[:, ::1] mixed not None,
    const float[::1] offset not None,
):
    """Turns each row of `mixed` into a value and a gate, and adds their product to the middle word's state."""
    cdef Py_ssize_t at
    for at in range(neighbours.shape[0]):
        gate_row(&states[neighbours[at, 1], 0], &mixed[at, 0], &offset[0])
