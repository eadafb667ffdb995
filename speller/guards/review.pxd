cimport cython

from speller.guards.foreign cimport Foreign


@cython.final
cdef class Guards:
    cdef object _pack, _facts, _slang
    cdef Foreign _foreign
    cdef bint _own_pack
    cdef double _threshold, _highest
    cdef dict _swaps
    @cython.locals(slips=int, slip=bint)
    cdef list _without_vetoed(self, tokens, list choices, double floor)
    cdef object _swap(self, token, option)


cdef bint _holds_any(text, tuple signs) except -1
