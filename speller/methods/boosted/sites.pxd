cimport cython

from speller.kernel cimport primitives
from speller.methods.boosted.analysis cimport Analyser
from speller.methods.boosted.records cimport Analysis, Rival
from speller.pack cimport hashes
from speller.pack.context cimport ContextNetwork, Window
from speller.pack.hashes cimport HashTable

cdef int LISTED, WINDOW
cdef double _NON_WORD_SLACK, _BEHIND
cdef Analysis EDGE


@cython.final
cdef class Line:
    cdef readonly list tokens
    cdef readonly int length
    cpdef Analysis at(self, int position)


@cython.final
@cython.no_gc
cdef class Contender:
    cdef readonly Rival rival
    cdef readonly int rank
    cdef readonly double network, ngrams, chance


@cython.final
@cython.no_gc
cdef class Site:
    cdef readonly Analysis typed
    cdef readonly int start, end
    cdef readonly double network, ngrams, chance
    cdef readonly list contenders


@cython.final
cdef class Context:
    cdef readonly Analyser analyser
    cdef double _gate
    cdef ContextNetwork _network
    cdef HashTable _merge_pairs
    cdef object _score
    cpdef Line line(self, tokens)
    cpdef list sites(self, Line line)
    cdef _consider(
        self, Analysis typed, Line line, int start, int end, Window window, list sites
    )
    @cython.locals(rival=Rival, rank=int)
    cdef _admit(self, Site site, Window window)
    @cython.locals(contender=Contender)
    cdef _score_ngrams(self, Site site, Line line)


cdef double _fit(Site site, Rival rival, Window window) noexcept
cdef double _odds(Site site, Rival rival, double fit) noexcept
cdef bint _respaces(Site site, Rival rival) noexcept
