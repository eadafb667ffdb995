cimport cython
from libc.stdint cimport uint32_t, uint64_t

from speller.kernel cimport primitives

cdef uint32_t _GATHERED
cdef uint32_t _BITS[256]


@cython.final
cdef class LetterTrie:
    cdef object _array, _known
    cdef uint32_t *_following
    cdef uint64_t *nodes
    cdef uint64_t root
    cdef uint32_t following(self, uint64_t index) noexcept
    cdef uint32_t _gather(self, uint64_t node) noexcept


cdef uint32_t letter_bit(int code) noexcept
