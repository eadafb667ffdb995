from libc.stdint cimport int8_t, int16_t, int32_t, int64_t, uint8_t, uint32_t, uint64_t

cdef extern from "speller/kernel/primitives.h":
    bytearray room(Py_ssize_t size, int value)
    int8_t *int8s "address_of" (object owner) except NULL
    uint8_t *uint8s "address_of" (object owner) except NULL
    int16_t *int16s "address_of" (object owner) except NULL
    int32_t *int32s "address_of" (object owner) except NULL
    uint32_t *uint32s "address_of" (object owner) except NULL
    uint64_t *uint64s "address_of" (object owner) except NULL
    float *float32s "address_of" (object owner) except NULL
    void prefetch(const void *values, uint64_t index)
    void prefetch_item(list items, Py_ssize_t index)
    void prefetch_object(object item)
    uint64_t eight_bytes(const uint8_t *values, size_t start)
    int64_t nearest "llrint" (double value)
    double exp(double value)
    double single(double value)
    double single_of_bits(uint32_t bits)
