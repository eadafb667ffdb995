cimport cython

from speller.methods.protocol cimport Choice, ScoredCandidate

cdef tuple USER


@cython.final
cdef class Change:
    cdef readonly Py_ssize_t start, end
    cdef readonly str original, replacement
    cdef readonly list options
    cdef readonly ScoredCandidate best
    cdef readonly bint shouting
    cpdef bint is_forced(self) noexcept


@cython.locals(
    choice=Choice, token=str, original=str, start=Py_ssize_t, end=Py_ssize_t, passed=Py_ssize_t,
    reached=Py_ssize_t,
)
cpdef list changes_in(str text, list tokens, list choices, protected)
@cython.locals(change=Change, reached=Py_ssize_t)
cpdef str applied(str text, list changes)
@cython.locals(choice=Choice, reached=Py_ssize_t)
cpdef list disjoint(list choices)
cpdef str written(ScoredCandidate option, str typed, bint shouting)
