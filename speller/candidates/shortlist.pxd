cimport cython

from speller.candidates cimport diacritic, hyphens, intruded, respelling, slang, spacing, syllables
from speller.candidates cimport walk
from speller.candidates.alignment cimport Alignment
from speller.candidates.walk cimport Edits
from speller.kernel cimport primitives

cdef double _HOPELESS, _HOPELESS_IF_FAR, _HOPELESS_IF_BAD_START, _HOPELESS_IF_LONG
cdef double _BEATS_BAD_STARTS, _BEATS_THREE_EDITS, _BEATS_SPLITS, _BEATS_SOUND_ALIKES
cdef double _BEATS_TWO_EDITS, _BEATS_RESPELLINGS, _BEATS_RULES, _BEATS_SYLLABLES, _BEATS_RUNS
cdef double _RARE, _NON_WORD_SLACK, _CONFUSION_SLACK, _DEAREST
cdef int _SHORTEST_FOR_TWO_EDITS, _SHORTEST_FOR_A_BAD_START, _SHORTEST_FOR_THREE
cdef int _SHORTEST_FOR_RULES


@cython.final
@cython.no_gc
cdef class Candidate:
    cdef readonly str word
    cdef readonly int sources
    cdef readonly double cost, frequency, prior
    cdef readonly tuple order


cpdef double tenth(double value) noexcept
cpdef list shortlist_of(Alignment typed, entry, pack, reach, learnt)
cpdef double least_prior(bint known, double frequency, reach) except? -1
cpdef bint is_doubtful(bint known, double frequency) except -1


@cython.final
@cython.no_gc
cdef class _Pool:
    cdef Alignment typed
    cdef object entry, pack
    cdef dict found
    cdef int most
    cdef bint stretched
    cdef double least, margin, best
    @cython.locals(earlier=Candidate)
    cdef void add(self, others, int source, double dearest)
    @cython.locals(match=walk.Match)
    cdef void search(self, Edits edits, double least)
    cdef void search_further(self, bint wide)
    cdef void _search_far(self, bint wide)
    cdef void _take_apart(self, double slack)
    @cython.locals(candidate=Candidate)
    cdef void prune(self, double confusable)
    cdef void _put(self, Candidate candidate)
    cdef bint _is_safe(self, Candidate candidate) except -1
