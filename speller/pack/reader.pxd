cimport cython
from libc.stdint cimport int8_t, int16_t, int32_t, uint8_t

from speller.kernel cimport layers, primitives, recurrence

cdef double _PRIOR_UNIT


@cython.final
cdef class _Layer:
    cdef tuple _owned
    cdef int8_t *_weights
    cdef int32_t *_bias
    cdef int32_t *_scale
    cdef int width, units, _low, _high
    cdef void apply(self, const uint8_t *inputs, int16_t *out, int turn) noexcept


@cython.final
cdef class SentenceReader:
    cdef dict _ids
    cdef tuple _owned
    cdef uint8_t *inputs
    cdef int8_t *outputs
    cdef int16_t *priors
    cdef int16_t *tanh
    cdef _Layer forward, backward, hidden, context
    cdef int rows, width, memory
    cdef double unit
    cpdef bint knows(self, str word) except -1
    cpdef int id(self, str word) except -1
    cpdef double prior(self, int word) except? 1
    cpdef Reading read(self, list ids)


@cython.final
cdef class _Pass:
    cdef SentenceReader _reader
    cdef _Layer _layer
    cdef list _ids
    cdef tuple _owned
    cdef Py_ssize_t _done
    cdef uint8_t *_states
    cdef int32_t *_cells
    cdef uint8_t *_inputs
    cdef int16_t *_gates
    @cython.locals(at=Py_ssize_t, ahead=Py_ssize_t)
    cdef int show(self, Py_ssize_t token, uint8_t *out, int place) except -1
    @cython.locals(word=Py_ssize_t, width=int, memory=int)
    cdef int _join(self, Py_ssize_t token, Py_ssize_t state, uint8_t *out, int place) except -1


@cython.final
cdef class Reading:
    cdef SentenceReader _reader
    cdef _Pass _forward, _backward
    cdef tuple _owned
    cdef Py_ssize_t _length, _start, _end
    cdef uint8_t *_inputs
    cdef int16_t *_values
    cpdef double score(self, Py_ssize_t start, Py_ssize_t end, int word) except? -1
    cdef int _move_to(self, Py_ssize_t start, Py_ssize_t end) except -1
