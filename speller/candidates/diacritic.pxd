cimport cython

from speller.candidates.offered cimport Offers

cdef dict _STRESSED

cpdef list generate(str word, pack)

@cython.locals(bare=str, marked=str, lenient=int)
cpdef list by_rule(str word, pack)

cpdef list with_last_accent(str word)
