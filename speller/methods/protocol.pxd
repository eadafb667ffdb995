cimport cython


@cython.final
cdef class ScoredCandidate:
    cdef readonly str word
    cdef readonly double score
    cdef readonly tuple sources
    cdef readonly Py_ssize_t span


@cython.final
cdef class Choice:
    cdef readonly Py_ssize_t position
    cdef readonly list options
    cdef readonly ScoredCandidate best


@cython.final
cdef class Query:
    cdef public list tokens, choices
    cdef public object notes
