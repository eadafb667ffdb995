/* The C of primitives.py, which documents each function. */
#pragma once
#include <Python.h>
#include <math.h>

#include "hints.h"

static inline PyObject *room(Py_ssize_t size, int value) {
    PyObject *bytes = PyByteArray_FromStringAndSize(NULL, size);
    if (bytes) memset(PyByteArray_AS_STRING(bytes), value, size);
    return bytes;
}

static inline void *address_of(PyObject *owner) {
    static uint64_t nothing;
    Py_buffer view;
    if (PyObject_GetBuffer(owner, &view, PyBUF_SIMPLE) < 0) return NULL;
    void *address = view.buf ? view.buf : &nothing;
    PyBuffer_Release(&view);
    return address;
}

#define prefetch(values, index) PREFETCH((values) + (index))
#define prefetch_item(items, index) prefetch(PySequence_Fast_ITEMS(items), index)
#define prefetch_object(item) prefetch((const char *)(item), 48) /* its start is read anyway */

static inline uint64_t eight_bytes(const uint8_t *values, size_t start) {
    uint64_t number;
    memcpy(&number, values + start, sizeof number);
    return number;
}

static inline double single(double value) { return (float)value; }

static inline double single_of_bits(uint32_t bits) {
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}
