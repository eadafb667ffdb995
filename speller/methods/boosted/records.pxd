cimport cython
from libc.stdint cimport uint32_t

from speller.candidates.difference cimport Difference
from speller.kernel cimport primitives
from speller.pack.reader cimport SentenceReader

cdef double _FOREIGN, _FOREIGN_GAP
cdef int _LOWER, _UPPER, DIACRITIC, SLANG


@cython.final
@cython.no_gc
cdef class Word:
    cdef readonly str text
    cdef readonly uint32_t hash
    cdef readonly int id
    cdef readonly bint known, spaced, accented, hyphenated
    cdef readonly double frequency, foreign, unigram, edited, capitalised
    cdef readonly bint offered, listed, derived
    cdef readonly int length
    cdef int _reader_id, ngram_id
    cdef void _read_signs(self)
    cpdef int reader_id(self, SentenceReader reader) except -1
    cpdef Word enter(self, entry)
    cdef bint looks_foreign(self) noexcept


@cython.final
@cython.no_gc
cdef class Rival:
    cdef readonly Word word
    cdef readonly int sources
    cdef readonly double cost, prior
    cdef Difference _difference
    cpdef Difference difference(self, Word typed)


@cython.final
@cython.no_gc
cdef class Analysis:
    cdef readonly Word word, reading
    cdef readonly tuple rivals
    cdef object token
    cdef readonly int case, mistake
    cdef readonly bint is_word, stop, ellipsis
    cdef readonly double gain
    @cython.locals(best=Rival)
    cdef Analysis expect(self, double gain)
    cdef Analysis variant(self, int case, tuple rivals)
