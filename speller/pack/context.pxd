cimport cython
from libc.stdint cimport int8_t, int16_t, int32_t

from speller.kernel cimport layers, primitives

cdef int _NEIGHBOURS


@cython.final
cdef class _Layer:
    cdef tuple _arrays
    cdef int16_t *_weights
    cdef int32_t *_bias
    cdef int width, units, _shift, _low, _high
    cdef void apply(self, const int16_t *inputs, int count, int16_t *out) noexcept


@cython.final
cdef class ContextNetwork:
    cdef dict _ids
    cdef list _layers
    cdef tuple _arrays
    cdef int8_t *_inputs
    cdef int8_t *_outputs
    cdef readonly int size
    cdef int _width, _widest
    cdef double _unit
    cpdef int id(self, str word) except -1
    cdef void expect_neighbour(self, int word_id) noexcept
    cdef void expect_scored(self, int word_id) noexcept


@cython.final
cdef class Windows:
    cdef ContextNetwork _network
    cdef tuple _room
    cdef int16_t *_values
    cdef int16_t *_spare
    cpdef void put(self, int window, int neighbour, int word_id) noexcept
    @cython.locals(layer=_Layer)
    cpdef void encode(self, int count)
    cpdef double score(self, int window, int word_id) noexcept
