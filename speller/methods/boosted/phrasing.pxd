cimport cython

from speller.methods.boosted.records cimport Analysis, Word
from speller.pack.trigrams cimport Trigrams

cdef Analysis EDGE


@cython.final
cdef class Phrasing:
    cdef Trigrams _trigrams
    cdef object _score_text
    cdef Word _start, _stop
    cdef list _words
    cdef int _ids[5]
    cdef int _place
    cdef bint _by_ids
    @cython.locals(word=Word, at=int)
    cpdef around(self, Analysis far_left, Analysis left, Analysis right, Analysis far_right)
    cdef expect(self, Word word)
    @cython.locals(w=Word)
    cpdef double score(self, Word word) except? 1
    cdef Word _reading(self, Analysis token)
    cdef int _id(self, Word word) except -1
