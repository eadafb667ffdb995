cimport cython
from libc.stdint cimport int64_t, uint8_t, uint32_t

from speller.kernel cimport primitives
from speller.methods.boosted.records cimport Analysis, Rival, Word


@cython.final
cdef class Precomputed:
    cdef object _arrays, _folder
    cdef uint32_t *_starts
    cdef uint8_t *_bytes
    cdef int64_t _buckets, _size, _ids
    cpdef Analysis analysis(self, str text)
    cpdef Word word(self, str text)
    cpdef int sound(self, str text) except -1
    @cython.locals(key=uint32_t, start=int64_t)
    cdef _Cursor _find(self, str text)


@cython.final
@cython.no_gc
cdef class _Cursor:
    cdef Precomputed _store
    cdef uint32_t _hash
    cdef int64_t _at, _end
    cdef int64_t open(self, int64_t start) except -1
    cdef bint reads(self, str text) except -1
    cdef int sound(self) except -1
    cdef Word word(self, str text)
    cdef Analysis analysis(self, str text)
    cdef Rival _rival(self)
    cdef Word _whole_word(self)
    @cython.locals(value=int64_t)
    cdef int64_t _take(self, int size) except -1
    cdef double _tenths(self) except? -100
    cdef double _real(self, bint present) except? -1
    cdef _check(self, bint sound)
