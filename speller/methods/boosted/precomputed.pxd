cimport cython
from libc.stdint cimport int64_t, uint8_t, uint32_t

from speller.candidates.alignment cimport Difference
from speller.kernel cimport primitives
from speller.methods.boosted.records cimport Analysis, Rival, Word

cdef int _ROW


@cython.final
cdef class Precomputed:
    cdef object _records, _number, _array, _folder
    cdef uint32_t *_offsets
    cdef uint8_t *_bytes
    cdef int _ids
    cpdef Analysis analysis(self, str word)
    cpdef Word word(self, str text)
    cdef _Cursor _cursor(self, str word)


@cython.final
@cython.no_gc
cdef class _Cursor:
    cdef Precomputed _store
    cdef int64_t _at, _end
    cdef Analysis analysis(self, str text)
    cdef Word word(self, str text)
    cdef Rival _rival(self, str text)
    @cython.locals(value=int64_t)
    cdef int64_t _take(self, int size) except -1
    cdef int _signed(self) except? -1
    cdef double _real(self) except? -1
    cdef _check(self, bint sound)
