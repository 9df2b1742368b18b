"""A checksum that keeps up with reading from memory, which zlib's CRC-32 does not."""

from libc.stdint cimport uint64_t
from libc.string cimport memcpy


cdef inline uint64_t step(uint64_t state, uint64_t word) noexcept nogil:
    """One to one in either argument, so that a change to a single word always shows."""
    state = (state ^ word) * 0x9E3779B97F4A7C15ULL
    return state << 29 | state >> 35


def checksum(const unsigned char[::1] block not None, uint64_t earlier):
    """Of a block, given that of the blocks before it."""
    cdef uint64_t[4] lanes = [1, 2, 3, 4]
    cdef uint64_t[4] words
    cdef Py_ssize_t at, lane, whole = block.shape[0] // 32 * 32
    for at in range(0, whole, 32):
        memcpy(words, &block[at], 32)
        for lane in range(4):
            lanes[lane] = step(lanes[lane], words[lane])
    for at in range(whole, block.shape[0]):
        earlier = step(earlier, block[at])
    for lane in range(4):
        earlier = step(earlier, lanes[lane])
    return step(earlier, block.shape[0])
