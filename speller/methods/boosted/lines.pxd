cimport cython

from speller.kernel cimport primitives
from speller.methods.boosted.records cimport Analysis, Rival, Word
from speller.pack.reader cimport Reading

cdef Analysis EDGE
cdef list _NONE


@cython.final
cdef class Line:
    cdef readonly list tokens
    cdef readonly int length
    cdef Reading reading
    cdef Line earlier
    cdef list places
    cdef readonly list sites
    cpdef Analysis at(self, int position)
    @cython.locals(token=Analysis, position=int, uses=int)
    cdef int uses_near(self, Word word, int start, int end, int reach) except -1
    cdef bint reads_as(self, Line other, int start, int end) except -1


@cython.final
cdef class Contender:
    cdef readonly Rival rival
    cdef readonly int rank
    cdef readonly double network, ngrams, reader
    cdef public double chance


@cython.final
cdef class Site:
    cdef readonly Analysis typed
    cdef readonly int start, end
    cdef readonly double network, ngrams, chance
    cdef bint has_ngrams
    cdef readonly list contenders
    @cython.locals(contender=Contender)
    cpdef admit(self, Rival rival, int rank, double network)
    @cython.locals(contender=Contender, total=double)
    cpdef share_out(self)


@cython.locals(site=Site)
cpdef Site new_site(Analysis typed, int start, int end)
