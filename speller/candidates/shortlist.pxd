cimport cython

from speller.candidates cimport diacritic, hyphens, respelling, spacing, walk
from speller.candidates.alignment cimport Alignment
from speller.kernel cimport primitives


@cython.final
cdef class Candidate:
    cdef readonly str word
    cdef readonly int sources
    cdef readonly double cost, frequency, prior
    cdef readonly tuple order


cpdef double tenth(double value) noexcept
cpdef list shortlist_of(Alignment typed, pack, reach, learnt)
cpdef double least_prior(bint known, double frequency, reach) except? -1
cpdef bint is_doubtful(bint known, double frequency) except -1


@cython.final
cdef class _Pool:
    cdef Alignment typed
    cdef object entry, pack
    cdef dict found
    cdef int most
    cdef double least, margin, best
    @cython.locals(earlier=Candidate)
    cdef void add(self, others, int source, double dearest)
    cdef void search(self, int distance, double least, int head)
    cdef void search_further(self)
    cdef void _take_apart(self, double slack)
    @cython.locals(candidate=Candidate)
    cdef void prune(self, double confusable)
    cdef void _put(self, Candidate candidate)
    cdef bint _is_safe(self, Candidate candidate) except -1
