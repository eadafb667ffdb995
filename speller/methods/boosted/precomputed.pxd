cimport cython
from libc.stdint cimport int64_t, uint8_t, uint32_t

from speller.kernel cimport characters, primitives
from speller.methods.boosted.records cimport Analysis, Rival, Word
from speller.pack cimport hashes
from speller.pack.reader cimport SentenceReader

cdef int _NO_READER_ID, _IN_FULL, _ZIPF_STEPS, _SHARE_STEPS


@cython.final
cdef class Precomputed:
    cdef object _arrays, _folder
    cdef uint32_t *_starts
    cdef uint8_t *_bytes
    cdef int64_t _buckets, _size, _ids, _reader_ids
    cdef int _count_ids(self, SentenceReader reader) noexcept
    cpdef Analysis analysis(self, str text)
    cpdef Word word(self, str text)
    cpdef int sound(self, str text) except -1
    @cython.locals(key=uint32_t, start=int64_t)
    cdef _Cursor _find(self, str text)


@cython.final
@cython.no_gc
@cython.freelist(4)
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
    cdef inline int64_t _take(self, int size) except -1
    cdef double _tenths(self) except? -100
    @cython.locals(steps=int64_t)
    cdef double _figure(self, double steps_per_unit) except? -1
    cdef _refuse(self)
