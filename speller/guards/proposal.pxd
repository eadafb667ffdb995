cimport cython

from speller.text.tokens cimport normalise


@cython.final
cdef class Swap:
    cdef readonly str token, word, meant
    cdef readonly bint chat, accents, slip
    cdef public bint fit
    cdef readonly tuple sources
    cdef readonly object pack, facts, entry, target
    cdef object _sounds_alike
    cpdef bint is_named(self) except -1
    cpdef bint same_letters(self) except -1
    cpdef bint sounds_alike(self) except -1


@cython.final
cdef class Place:
    cdef readonly list tokens
    cdef readonly str before, after
    cdef readonly Py_ssize_t position
    cdef readonly double score
    cdef readonly bint hasty
    cpdef str word(self, Py_ssize_t distance)
    cpdef bint beside_placeholder(self) except -1
    cpdef bint opens_sentence(self) except -1


cdef bint _is_placeholder(str token) except -1
cpdef str letters(str text)
