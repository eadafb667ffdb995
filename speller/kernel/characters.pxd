from libc.stdint cimport int64_t, uint8_t

cdef extern from "speller/kernel/characters.h":
    int64_t crc32 "crc32_of" (object text) except -1
    str latin1(const uint8_t *codes, int64_t start, int64_t end)
