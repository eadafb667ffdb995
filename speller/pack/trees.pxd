cimport cython
from libc.stdint cimport int32_t

from speller.kernel cimport descent, primitives


@cython.final
cdef class Forest:
    cdef tuple _arrays
    cdef int32_t *_nodes
    cdef int32_t *_roots
    cdef readonly int size
    cdef int _width, _depth
    cdef double _unit
    cdef double total(self, const float *row, int first, int end) noexcept
