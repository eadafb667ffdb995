from libc.stdint cimport int8_t, int16_t, int32_t, uint8_t

cdef extern from "speller/kernel/recurrence.h":
    void copy_bytes(const uint8_t *source, size_t start, int count, uint8_t *out, size_t place)
    void narrow(const int16_t *values, int count, uint8_t *out)
    void weigh(
        const uint8_t *inputs, int count, const int8_t *weights, const int32_t *bias,
        const int32_t *scale, int width, int units, int low, int high, int16_t *out, int turn,
    )
    void remember(
        const int16_t *gates, int row, const int16_t *tanh, int units, int32_t *cells,
        uint8_t *states, size_t place,
    )
