from speller.guards.proposal cimport Place, Swap

cdef Py_ssize_t _SHORTEST_WORD

cpdef bint is_coined(Swap swap, Place place) except -1
