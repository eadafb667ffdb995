cimport cython

from speller.guards cimport offers
from speller.guards.foreign cimport Foreign
from speller.guards.proposal cimport Swap
from speller.methods.protocol cimport Choice, ScoredCandidate
from speller.text.sieve cimport Sieve

cdef double STRONG
cdef Py_ssize_t _CACHE_SIZE
cdef Sieve _NEEDS_REPAIR
cdef tuple VETOES


@cython.final
cdef class Guards:
    cdef object _pack, _method, _facts, _slang
    cdef Foreign _foreign
    cdef bint _own_pack
    cdef double _threshold, _highest
    cdef dict _swaps
    cpdef list review(self, str passage, list tokens, list choices, double floor, list foreign)
    @cython.locals(choice=Choice, swap=Swap, slips=int, slip=bint)
    cdef list _without_vetoed(self, list tokens, list choices, double floor)
    @cython.locals(swap=Swap)
    cdef Swap _swap(self, str token, ScoredCandidate option)


cpdef str typed(list tokens, Choice choice)
