cimport cython

from speller.kernel cimport primitives
from speller.methods.boosted cimport features, memory
from speller.methods.boosted.features cimport Habits, Row
from speller.methods.boosted.memory cimport Memory
from speller.methods.boosted.records cimport Word
from speller.methods.boosted.sites cimport Contender, Context, Line, Site
from speller.pack.trees cimport Forest

cdef int CONFUSION
cdef tuple _STAGE_ENDS
cdef double _SETTLED_WRONG, _SETTLED_RIGHT


@cython.final
cdef class Judge:
    cdef bint ngrams, reader
    cdef Forest _forest
    cdef public double _low, _high
    @cython.locals(first=int, end=int)
    cdef double chance(self, Row row) except -1
    cdef bint doubts(self, Site site) noexcept


@cython.final
cdef class Boosted:
    cdef readonly list _judges
    cdef readonly Memory _memory
    cdef readonly Context _context
    cdef Context _wide
    cdef object _grammar
    cdef list _latest
    @cython.locals(site=Site)
    cpdef list choose(self, tokens, double floor)
    cdef bint _has_a_spurious_hyphen(self, Word typed, Word meant) except -1
    cdef Line _take_latest(self)
    @cython.locals(site=Site, contender=Contender, judge=Judge)
    cdef list _weigh(self, Context context, Line line, Line earlier)


@cython.locals(contender=Contender)
cdef list _scored(Site site)
