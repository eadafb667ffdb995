cimport cython

from speller.kernel cimport primitives
from speller.methods.boosted cimport features, memory
from speller.methods.boosted.features cimport Habits, Row
from speller.methods.boosted.memory cimport Memory
from speller.methods.boosted.records cimport Word
from speller.methods.boosted.sites cimport Contender, Context, Line, Site
from speller.methods.protocol cimport Choice, ScoredCandidate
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
cdef class Desk:
    cdef Line latest
    cdef list rows


@cython.final
cdef class Boosted:
    cdef readonly list _judges
    cdef readonly Memory _memory
    cdef readonly Context _context
    cdef Context _wide
    cdef object _grammar
    cdef list _idle
    @cython.locals(site=Site)
    cpdef list choose(self, tokens, double floor)
    cdef bint _has_a_spurious_hyphen(self, Word typed, Word meant) except -1
    cdef Desk _take_desk(self)
    @cython.locals(site=Site, contender=Contender, at=Py_ssize_t)
    cdef _weigh(self, list sites, Line line, list rows)
    @cython.locals(contender=Contender, judge=Judge, at=Py_ssize_t, has_ngrams=bint)
    cdef _judge(self, Site site, Line line, list rows)


@cython.locals(contender=Contender)
cdef list _scored(Site site)
