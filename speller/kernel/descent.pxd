from libc.stdint cimport int32_t, int64_t

cdef extern from "speller/kernel/descent.h":
    int64_t sum_of_leaves(
        const int32_t *nodes, const int32_t *roots, int first, int end, int depth, const float *row
    )
