cimport cython
from libc.stdint cimport int64_t, uint32_t

from speller.methods.boosted.features cimport Row
from speller.methods.boosted.lines cimport Contender, Line, Site
from speller.pack cimport hashes
from speller.pack.hashes cimport Counts

cdef uint32_t _CORRECTION, _WRONG, _EDIT, _WORD, _BIGRAM


@cython.final
cdef class Keys:
    cdef uint32_t typed, candidate, left, right, edit, mistyped


@cython.locals(keys=Keys)
cpdef Keys keys_of(Line line, Site site, Contender contender)


@cython.final
cdef class Memory:
    cdef readonly object keys, counts
    cdef readonly dict corrections
    cdef Counts _table
    cdef void expect(self, Keys keys) noexcept
    cpdef describe(self, Row row, Keys keys)
    cdef double _pairs(self, uint32_t first, uint32_t second) noexcept
    cdef int64_t _count(self, uint32_t subject, uint32_t kind) noexcept
    cdef void _expect_uses(self, uint32_t left, uint32_t word, uint32_t right) noexcept
    cdef void _expect(self, uint32_t subject, uint32_t kind) noexcept


cdef int _magnitude(int64_t count) noexcept
