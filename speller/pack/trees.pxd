cimport cython
from libc.stdint cimport int32_t, int64_t

from speller.kernel cimport primitives

cdef Py_ssize_t _FIELDS, _THRESHOLD, _LEFT, _VALUE


@cython.final
cdef class Forest:
    cdef tuple _arrays
    cdef int32_t *_whole
    cdef float *_real
    cdef int32_t *_roots
    cdef int32_t *_depths
    cdef readonly int size
    cdef int _width
    cdef double _unit
    @cython.locals(total=int64_t, at=int[16], right=int, depth=int, node=Py_ssize_t)
    cdef double total(self, const float *row, int first, int end) noexcept
