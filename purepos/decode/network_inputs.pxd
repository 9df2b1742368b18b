cdef extern from * nogil:
    """
    /* Compilers vectorise this only where they know the length, and that the arrays do not overlap. */
    static inline void add_scaled(float* __restrict sums, const float* __restrict row, float weight) {
        for (int i = 0; i < 64; i++) sums[i] += weight * row[i];
    }
    """
    void add_scaled(float* sums, const float* row, float weight)
