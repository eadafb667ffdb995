cimport cython

from speller.changes cimport Change, applied, changes_in, disjoint
from speller.guards.review cimport Guards, typed
from speller.methods.protocol cimport Choice, Query

cdef Py_ssize_t _MOST_READINGS
cdef list _NO_CHANGES


@cython.final
cdef class Draft:
    cdef readonly str passage, text, foreign
    cdef readonly list changes
    cpdef take(self, list changes)


@cython.final
cdef class Reviser:
    cdef object _pack, _method, _overrides, _classes, _capitaliser
    cdef double _threshold
    cdef Guards _guards
    @cython.locals(at=Py_ssize_t)
    cpdef list correct(self, list texts, double floor)
    @cython.locals(own=list)
    cpdef list revise(self, list texts, double floor)
    @cython.locals(draft=Draft, at=Py_ssize_t)
    cdef _settle(self, list drafts, cut, double floor)
    @cython.locals(draft=Draft, query=Query)
    cdef list _read_again(self, list changed, cut, double floor)
    cdef list _changes(self, str text, Query query, double floor, list foreign)
    cdef list _written(self, str text, list tokens, list choices)


@cython.locals(draft=Draft)
cdef _corrected(text, list drafts)
cdef list _drafts_of(text)
@cython.locals(change=Change)
cdef list _unforced(list changes)
