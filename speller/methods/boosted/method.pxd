cimport cython

from speller.kernel cimport primitives
from speller.methods.boosted cimport features, memory
from speller.methods.boosted.features cimport Habits, Row
from speller.methods.boosted.lines cimport Contender, Line, Site
from speller.methods.boosted.memory cimport Memory
from speller.methods.boosted.records cimport Word
from speller.methods.boosted.sites cimport Context
from speller.methods.protocol cimport Choice, Query, ScoredCandidate
from speller.pack.reader cimport read_together
from speller.pack.trees cimport Forest

cdef int CONFUSION, _MOST_IDLE_ROWS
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
cdef class Trial:
    cdef Site site
    cdef Line line
    cdef Py_ssize_t first_row


@cython.final
cdef class Boosted:
    cdef readonly list _judges
    cdef readonly Memory _memory
    cdef readonly Context _context
    cdef Context _wide
    cdef object _grammar
    cdef list _idle_rows
    @cython.locals(query=Query, line=Line, s=Site, sites=list, at=Py_ssize_t)
    cpdef answer(self, list queries, double floor)
    @cython.locals(found=Word)
    cpdef entry(self, word)
    @cython.locals(judge=Judge, trial=Trial, rows=list, has_ngrams=bint)
    cdef _weigh(self, list lines)
    @cython.locals(line=Line, site=Site, contender=Contender, trial=Trial, used=Py_ssize_t)
    cdef list _described(self, list lines, list rows)
    @cython.locals(trial=Trial, contender=Contender, at=Py_ssize_t)
    cdef _add_ngrams(self, list trials, list rows)
    @cython.locals(trial=Trial, contender=Contender, at=Py_ssize_t)
    cdef _add_reader(self, list trials, list rows)
    @cython.locals(contender=Contender, at=Py_ssize_t)
    cdef bint _stays_in_doubt(self, Trial trial, Judge judge, list rows) except -1
    cdef bint _has_a_spurious_hyphen(self, Word typed, Word meant) except -1


cdef double _hundredths(double value) noexcept
@cython.locals(contender=Contender)
cdef list _scored(Site site)
