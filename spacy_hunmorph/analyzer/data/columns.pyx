"""A long list that is stored as one block of bytes. An item is decoded when it is first asked for."""

from array import array
from itertools import accumulate

from cpython.bytes cimport PyBytes_FromStringAndSize


def packed(items):
    """The block of these byte strings, and where each starts and the last ends."""
    items = list(items)
    return b"".join(items) + b"\0", array("q", accumulate(map(len, items), initial=0))


cdef class Column:
    cdef list items
    cdef const unsigned char[::1] block
    cdef const long long[::1] starts
    cdef object decode
    cdef bint is_whole

    def __init__(self, block, starts, decode):
        self.block, self.starts, self.decode, self.items = block, starts, decode, [None] * (len(starts) - 1)

    cdef item(self, Py_ssize_t at):
        found = self.items[at]
        if found is None:
            raw = PyBytes_FromStringAndSize(<char*>&self.block[self.starts[at]], self.starts[at + 1] - self.starts[at])
            found = self.items[at] = self.decode(raw)
        return found

    def __len__(self):
        return len(self.items)

    def __getitem__(self, index):
        cdef Py_ssize_t at
        if isinstance(index, slice):
            return [self.item(at) for at in range(len(self.items))[index]]
        at = index + len(self.items) if index < 0 else index
        if not 0 <= at < len(self.items):
            raise IndexError(index)
        return self.item(at)

    def __iter__(self):
        cdef Py_ssize_t at
        for at in range(0 if self.is_whole else len(self.items)):
            self.item(at)
        self.is_whole = True
        return iter(self.items)

    def append(self, item):
        self.items.append(item)
