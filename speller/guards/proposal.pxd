cimport cython


@cython.final
cdef class Place:
    cdef readonly object tokens, before, after, position, score, hasty
