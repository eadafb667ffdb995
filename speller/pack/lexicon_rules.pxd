cimport cython


@cython.final
@cython.no_gc
cdef class Reading:
    cdef readonly object host, bit, cost


@cython.final
cdef class Rules:
    cdef readonly object free
    cdef dict _endings, _prefixes, _bare
    cdef bytes _last, _first
    cdef bint may_derive(self, str word) except -1
    @cython.locals(starts=list)
    cpdef list prefixes_of(self, str word)
    @cython.locals(rules=list, prefix=str, start=Py_ssize_t)
    cpdef list derivations(self, str word)


@cython.locals(padded=str)
cdef bytes _marks(list starts)

cdef int _place(Py_UCS4 first, Py_UCS4 second, Py_UCS4 third) noexcept
