cimport cython

from speller.candidates cimport diacritic
from speller.candidates.offered cimport Offers

@cython.locals(at=Py_ssize_t)
cpdef bint is_stretched(str word) except -1
