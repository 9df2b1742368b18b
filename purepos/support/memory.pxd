# Look-ups here wait for memory more than they compute, above all in a virtual machine.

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
