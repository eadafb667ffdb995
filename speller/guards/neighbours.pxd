cimport cython
from libc.stdint cimport uint8_t, uint64_t

from speller.kernel cimport primitives

cdef Py_ssize_t _KEY_BYTES, _ROW_BYTES
cdef uint64_t _LOW_48, _MIX

@cython.locals(key=uint64_t, code=uint64_t)
cdef uint64_t _key_of(str word) except? 0
cdef Py_ssize_t _slot_of(uint64_t key, uint64_t slots) noexcept


@cython.final
cdef class Neighbours:
    cdef object _rows
    cdef uint8_t *_bytes
    cdef readonly Py_ssize_t unseen
    cdef Py_ssize_t _slots
    @cython.locals(row=Py_ssize_t)
    cpdef Py_ssize_t row(self, str word) except -1
    cpdef int frequency(self, Py_ssize_t row, int language) noexcept
    cdef uint64_t _key(self, Py_ssize_t row) noexcept
