/* The C of characters.py, which documents each function. */
#pragma once
#include <Python.h>
#include <stdint.h>

static inline int64_t crc32_of(PyObject *text) {
    Py_ssize_t size;
    const char *bytes = PyUnicode_AsUTF8AndSize(text, &size);
    if (!bytes) return -1;
    uint32_t crc = 0xFFFFFFFF;
    for (Py_ssize_t at = 0; at < size; at++) {
        crc ^= (uint8_t)bytes[at];
        for (int bit = 0; bit < 8; bit++) crc = crc >> 1 ^ (0xEDB88320 & -(crc & 1));
    }
    return ~crc;
}

static inline PyObject *latin1(const uint8_t *codes, int64_t start, int64_t end) {
    return PyUnicode_DecodeLatin1((const char *)codes + start, end - start, NULL);
}
