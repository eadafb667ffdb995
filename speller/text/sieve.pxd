cimport cython


@cython.final
cdef class Sieve:
    cdef str _signs
    cdef bint _stops[256]
    @cython.locals(at=Py_ssize_t, code=int, character=Py_UCS4)
    cpdef Py_ssize_t first_in(self, str text) except -2
