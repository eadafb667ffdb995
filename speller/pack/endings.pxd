cimport cython
from libc.stdint cimport uint8_t, uint64_t

from speller.kernel cimport primitives

cdef uint64_t _MIX, _LOW_32


@cython.final
cdef class Endings:
    cdef object _array
    cdef uint8_t *_bits
    cdef uint64_t _size
    @cython.locals(floor=int, tier=int)
    cpdef uint64_t empty(self, int least) except? 0
    cpdef uint64_t longer(self, uint64_t key, uint64_t letter) noexcept
    @cython.locals(bits=uint64_t, byte=int)
    cpdef uint64_t letters_before(self, uint64_t key) noexcept
