cimport cython
from libc.stdint cimport uint8_t, uint64_t

from speller.kernel cimport primitives
from speller.pack.endings cimport Endings

cdef uint8_t _BARE[256]
cdef bint _TAKES_ACCENT[256]


@cython.final
cdef class LetterTrie:
    cdef object _array
    cdef uint64_t *nodes
    cdef uint64_t root
    cdef public Endings endings
    cpdef double frequency(self, str word) except -1
    cdef uint64_t _child(self, uint64_t node, uint64_t code) noexcept
    cpdef Py_ssize_t longest_start(self, str word) except -1
    @cython.locals(wanted=int)
    cdef Py_ssize_t _depth(self, uint64_t node, str word, Py_ssize_t at) except -1
    @cython.locals(letter=int)
    cpdef Py_ssize_t longest_end(self, str word) except -1
    cpdef list spellings(self, str pattern, double least)
    @cython.locals(wanted=int, found=list, ending=str)
    cdef list _endings(self, uint64_t node, str pattern, Py_ssize_t at, uint64_t least)
