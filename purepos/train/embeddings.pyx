"""Fits the network's embeddings, of which a batch touches only a few rows."""

from libc.math cimport sqrtf

from purepos.decode.network_inputs cimport add_scaled


def descend(
    float[:, ::1] table, float[::1] squares, const int[::1] rows, const float[::1] weights, const int[::1] sizes,
    const float[:, ::1] gradients, float rate,
):
    """One step of AdaGrad, with one sum of squares for a whole row."""
    cdef Py_ssize_t at, i, k, first = 0, width = table.shape[1]
    cdef const float* gradient
    cdef float norm
    for at in range(sizes.shape[0]):
        gradient, norm = &gradients[at, 0], 0
        for k in range(width):
            norm += gradient[k] * gradient[k] / width
        for i in range(first, first + sizes[at]):
            squares[rows[i]] += norm * weights[i] * weights[i]
            add_scaled(&table[rows[i], 0], gradient, -rate * weights[i] / sqrtf(squares[rows[i]]))
        first += sizes[at]
