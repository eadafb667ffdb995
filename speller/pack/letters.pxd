cimport cython
from libc.stdint cimport uint8_t, uint64_t

from speller.kernel cimport primitives

cdef uint8_t _BARE[256]


@cython.final
cdef class LetterTrie:
    cdef object _array
    cdef uint64_t *nodes
    cdef uint64_t root
    cpdef double frequency(self, str word) except -1
    cdef uint64_t _child(self, uint64_t node, uint64_t code) noexcept
    cpdef list spellings(self, str pattern, double least)
    @cython.locals(wanted=int, found=list, ending=str)
    cdef list _endings(self, uint64_t node, str pattern, Py_ssize_t at, uint64_t least)
