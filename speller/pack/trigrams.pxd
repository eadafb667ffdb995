cimport cython
from libc.stdint cimport int64_t, uint8_t, uint32_t, uint64_t

from speller.kernel cimport primitives

cdef int _LEVELS
cdef uint64_t _MURMUR, _LOW_32, _LOW_64


@cython.final
cdef class Level:
    cdef uint8_t *_bytes
    cdef uint64_t _start, _words, _width, count, end
    cdef int id_bits
    @cython.locals(at=uint64_t, one=uint64_t, value=uint64_t)
    cdef uint64_t field(self, uint64_t record, int offset, int bits) noexcept
    @cython.locals(guess=uint64_t)
    cdef void expect(self, uint64_t word, uint64_t first, uint64_t end) noexcept
    @cython.locals(low=uint64_t, high=uint64_t, guess=uint64_t, found=uint64_t)
    cdef int64_t find(self, uint64_t word, uint64_t first, uint64_t end) noexcept


@cython.final
cdef class Trigrams:
    cdef object _data, _arrays
    cdef Level _pairs, _triples
    cdef uint64_t *_hashes
    cdef uint64_t *_steps
    cdef uint32_t *_starts
    cdef uint32_t *_step_before
    cdef float *_values
    cdef float *_weights
    cdef uint64_t _words, _step_count
    cdef int _low_bits
    @cython.locals(
        first=uint64_t, end=uint64_t, low=uint64_t, high=uint64_t, guess=uint64_t, found=uint64_t
    )
    cdef int id(self, str word) except -1
    cdef void expect(self, int before, int word) noexcept
    @cython.locals(
        pairs=int64_t[5], first=uint64_t[5], end=uint64_t[5], at=int, total=double, step=double,
        triple=int64_t,
    )
    cdef double score(self, const int *ids, int count) noexcept
    @cython.locals(step=double)
    cdef double _backed_off(self, int before, int word, int64_t context, int64_t pair) noexcept
    @cython.locals(high=uint64_t)
    cdef uint64_t _first_triple(self, uint64_t pair) noexcept


@cython.locals(key=uint64_t, block=uint64_t, letter=uint64_t, start=Py_ssize_t, at=Py_ssize_t)
cdef uint64_t _murmur(bytes text) except? 0
