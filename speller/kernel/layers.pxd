from libc.stdint cimport int8_t, int16_t, int32_t

cdef extern from "speller/kernel/layers.h":
    void prefetch_row(const void *table, int row, int width)
    void copy_row(const int8_t *table, int row, int width, int16_t *out, int place)
    int32_t dot_row(const int8_t *table, int row, int width, const int16_t *values, int place)
    void dense(
        const int16_t *inputs, int count, const int16_t *weights, const int32_t *bias,
        int width, int units, int shift, int low, int high, int16_t *out,
    )
