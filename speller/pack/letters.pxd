cimport cython
from libc.stdint cimport uint64_t

from speller.kernel cimport primitives


@cython.final
cdef class LetterTrie:
    cdef object _array
    cdef uint64_t *nodes
    cdef uint64_t root
