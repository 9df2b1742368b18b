"""Work on tables whose rows are in ascending order, in time that follows the smaller table."""

import numpy as np

from libc.string cimport memcpy


cdef inline int compare(const int* left, const int* right, Py_ssize_t width) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(width):
        if left[i] != right[i]:
            return -1 if left[i] < right[i] else 1
    return 0


cdef Py_ssize_t place_of(const int[:, ::1] rows, Py_ssize_t low, const int* row, Py_ssize_t width) noexcept nogil:
    """The first row from `low` on that is not less. It is mostly near, so the search gallops."""
    cdef Py_ssize_t middle, high = low, step = 1
    while high < rows.shape[0] and compare(&rows[high, 0], row, width) < 0:
        low, high, step = high + 1, high + step, 2 * step
    high = min(high, rows.shape[0])
    while low < high:
        middle = (low + high) // 2
        if compare(&rows[middle, 0], row, width) < 0:
            low = middle + 1
        else:
            high = middle
    return low


def merged(
    const int[:, ::1] rows not None, const long long[::1] counts not None,
    const int[:, ::1] added not None, const long long[::1] added_counts not None, int sign,
):
    """The rows and the counts of a sum. Rows that come to zero are dropped."""
    cdef Py_ssize_t i, end, at = 0, size = 0, width = rows.shape[1]
    cdef long long count
    if added.shape[1] != width or counts.shape[0] != rows.shape[0] or added_counts.shape[0] != added.shape[0]:
        raise ValueError("the tables do not match")
    all_rows = np.empty((rows.shape[0] + added.shape[0] + 1, width), np.int32)
    all_counts = np.empty(len(all_rows), np.int64)
    cdef int[:, ::1] out = all_rows
    cdef long long[::1] out_counts = all_counts
    for i in range(added.shape[0] + 1):
        end = place_of(rows, at, &added[i, 0], width) if i < added.shape[0] else rows.shape[0]
        if end > at:
            memcpy(&out[size, 0], &rows[at, 0], (end - at) * width * sizeof(int))
            memcpy(&out_counts[size], &counts[at], (end - at) * sizeof(long long))
            size, at = size + end - at, end
        if i < added.shape[0]:
            count = sign * added_counts[i]
            if at < rows.shape[0] and not compare(&rows[at, 0], &added[i, 0], width):
                count, at = count + counts[at], at + 1
            memcpy(&out[size, 0], &added[i, 0], width * sizeof(int))
            out_counts[size] = count
            size += count != 0
    return all_rows[:size], all_counts[:size]


def places_of(const int[:, ::1] rows not None, const int[::1] firsts not None):
    """The numbers of the rows that start with any of these values, which are in ascending order."""
    cdef Py_ssize_t i, at = 0
    cdef list found = []
    for i in range(firsts.shape[0]):
        at = place_of(rows, at, &firsts[i], 1)
        while at < rows.shape[0] and rows[at, 0] == firsts[i]:
            found.append(at)
            at += 1
    return np.array(found, np.intp)
