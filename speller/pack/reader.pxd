cimport cython
from libc.stdint cimport int8_t, int16_t, int32_t, uint8_t

from speller.kernel cimport layers, primitives, recurrence

cdef double _PRIOR_UNIT
cdef int ABREAST, _ZERO


@cython.final
cdef class _Layer:
    cdef tuple _owned
    cdef int8_t *_weights
    cdef int32_t *_bias
    cdef int32_t *_scale
    cdef int width, units, _low, _high
    cdef void apply(self, const uint8_t *inputs, int count, int16_t *out, int turn) noexcept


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
    cdef list _ids
    cdef bytearray _state_room, _cell_room
    cdef Py_ssize_t done, wanted
    cdef uint8_t *_states
    cdef int32_t *_cells
    @cython.locals(word=Py_ssize_t)
    cdef want(self, Py_ssize_t token)
    @cython.locals(word=Py_ssize_t, width=int, memory=int)
    cdef show(self, Py_ssize_t token, Py_ssize_t state, uint8_t *out, int place)
    @cython.locals(place=Py_ssize_t)
    cdef remember(self, const int16_t *gates, int row)


@cython.locals(one=_Pass, steps=Py_ssize_t, row=int, turn=int)
cdef _advance(_Layer layer, list passes)
@cython.locals(reading=Reading)
cpdef read_together(list readings)


@cython.final
cdef class Reading:
    cdef SentenceReader _reader
    cdef _Pass _forward, _backward
    cdef bytearray _input_room, _value_room
    cdef Py_ssize_t _length, _start, _end
    cdef uint8_t *_inputs
    cdef int16_t *_values
    cpdef expect(self, Py_ssize_t start, Py_ssize_t end)
    cpdef double score(self, Py_ssize_t start, Py_ssize_t end, int word) except? -1
    @cython.locals(after=Py_ssize_t)
    cdef int _move_to(self, Py_ssize_t start, Py_ssize_t end) except -1
