# Look-ups here wait for memory more than they compute, above all in a virtual machine.

from cpython.buffer cimport PyBUF_READ, PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from cpython.memoryview cimport PyMemoryView_FromMemory
from libc.stdlib cimport realloc


cdef extern from * nogil:
    """
    #include <stdlib.h>
    #include <string.h>
    #if defined(__GNUC__)
    #define prefetch(address) __builtin_prefetch(address)
    #else
    #define prefetch(address) ((void)0)
    #endif
    #if defined(__linux__)
    #include <sys/mman.h>
    #endif
    static inline void* large_calloc(size_t count, size_t size) {
    #if defined(MADV_HUGEPAGE)
        size_t page = 1 << 21, rounded = (count * size + page - 1) / page * page;
        void* block;
        if (count * size >= page / 2 && posix_memalign(&block, page, rounded) == 0) {
            madvise(block, rounded, MADV_HUGEPAGE);
            return memset(block, 0, count * size);
        }
    #endif
        return calloc(count, size);
    }
    """
    void prefetch(const void* address)
    void* large_calloc(size_t count, size_t size)  # in huge pages where there are any


cdef inline int reserve(void** items, int* capacity, int needed, size_t item_size) except -1 nogil:
    """Grow an array to hold `needed` items."""
    cdef void* grown
    if needed > capacity[0]:
        needed = needed + needed // 2 + 8
        grown = realloc(items[0], needed * item_size) if needed > 0 else NULL
        if grown == NULL:
            raise MemoryError()
        items[0], capacity[0] = grown, needed
    return 0


cdef inline void prefetch_all(const void* start, size_t size) noexcept nogil:
    cdef size_t offset
    for offset in range(0, size + 63, 64):
        prefetch(<const char*>start + min(offset, size - 1))


cdef inline view_of(const void* block, size_t size):
    """Bytes that last only as long as the block does."""
    return PyMemoryView_FromMemory(<char*>block, size, PyBUF_READ) if size else memoryview(b"")


cdef inline void* address_of(array) except? NULL:
    """Of a contiguous array, which the caller keeps alive."""
    cdef Py_buffer buffer
    PyObject_GetBuffer(array, &buffer, PyBUF_SIMPLE)
    cdef void* address = buffer.buf
    PyBuffer_Release(&buffer)
    return address
