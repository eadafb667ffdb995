cimport cython
from libc.stdint cimport int8_t, int16_t, int32_t

from speller.kernel cimport primitives


@cython.final
cdef class _Layer:
    cdef tuple _arrays
    cdef int16_t *_weights
    cdef int32_t *_bias
    cdef int width, units, _shift, _low, _high
    cdef void apply(self, const int16_t *inputs, int16_t *out) noexcept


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


@cython.final
cdef class Window:
    cdef ContextNetwork _network
    cdef tuple _room
    cdef int16_t *_values
    cdef int16_t *_spare
    cpdef void put(self, int place, int word_id) noexcept
    @cython.locals(layer=_Layer)
    cpdef void encode(self)
    cpdef double score(self, int word_id) noexcept
