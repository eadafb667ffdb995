cimport cython
from libc.stdint cimport int64_t, uint32_t, uint64_t

from speller.kernel cimport characters, primitives

cdef uint64_t _MIX, _LOW_32

cpdef int64_t word_hash(word) except -1
cpdef uint32_t pair_hash(uint32_t first, uint32_t second) noexcept


@cython.final
cdef class Counts:
    cdef object _table
    cdef uint32_t *_cells
    cdef uint64_t _slots
    cdef void expect(self, uint32_t key) noexcept
    @cython.locals(at=uint64_t)
    cpdef int64_t of(self, uint32_t key) noexcept


@cython.final
cdef class HashTable:
    cdef tuple _arrays
    cdef int _shift
    cdef uint32_t *_hashes
    cdef uint32_t *_starts
    cdef uint32_t *_taken
    cdef void expect(self, uint32_t key) noexcept
    cpdef int64_t find(self, uint32_t key) noexcept
