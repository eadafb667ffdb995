cimport cython


@cython.final
@cython.no_gc
cdef class Reading:
    cdef readonly object host, bit, cost


@cython.final
cdef class Rules:
    cdef readonly object free
    cdef dict _endings, _prefixes, _bare
    @cython.locals(starts=list)
    cpdef list prefixes_of(self, str word)
    @cython.locals(rules=list, prefix=str, start=Py_ssize_t)
    cpdef list derivations(self, str word)
