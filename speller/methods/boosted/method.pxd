cimport cython

from speller.kernel cimport primitives
from speller.methods.boosted cimport features, memory
from speller.methods.boosted.features cimport Habits, Row
from speller.methods.boosted.memory cimport Memory
from speller.methods.boosted.sites cimport Contender, Context, Line, Site
from speller.pack.trees cimport Forest

cdef tuple _STAGE_ENDS
cdef double _SETTLED_WRONG, _SETTLED_RIGHT


@cython.final
cdef class Boosted:
    cdef Forest _forest
    cdef readonly Memory _memory
    cdef readonly Context _context
    cdef Context _wide
    @cython.locals(site=Site)
    cpdef list choose(self, tokens, double floor)
    @cython.locals(site=Site, contender=Contender)
    cpdef list weigh(self, Context context, Line line)
    @cython.locals(first=int, end=int)
    cdef double _log_odds(self, Row row) except? -1


@cython.locals(contender=Contender)
cdef list _scored(Site site)
