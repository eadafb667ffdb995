cimport cython

from speller.candidates.offered cimport Offers

cpdef list generate(str word, pack)
cpdef list with_a_slip(str word, pack)

@cython.locals(meant=str, typed=str, before=str, start=Py_ssize_t, end=Py_ssize_t, holds=bint)
cdef list _respelt(str word, pack)
