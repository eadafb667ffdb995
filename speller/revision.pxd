cimport cython

from speller.changes cimport Change, applied, changes_in, disjoint
from speller.guards.review cimport Guards, typed
from speller.methods.protocol cimport Choice

cdef int _MOST_READINGS


@cython.final
cdef class Reviser:
    cdef object _pack, _choose, _overrides, _classes
    cdef double _threshold
    cdef Guards _guards
    cpdef list revise(self, str passage, cut, double floor, list foreign)
    cpdef list read(self, str passage, list tokens, double floor, list foreign)
    cdef list _written(self, str passage, list tokens, list choices)


cdef list _unforced(list changes)
