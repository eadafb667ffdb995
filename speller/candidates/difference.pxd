cimport cython
from libc.stdint cimport uint32_t, uint64_t

from speller.candidates.alignment cimport Letters

cdef uint64_t _EDIT_MIX, _LOW_32


@cython.final
cdef class Difference:
    cdef readonly int distance, missing, spurious, start, end
    cdef readonly uint32_t edit
    @cython.locals(edit=uint64_t)
    cdef _compare(self, Letters typed, Letters meant)


@cython.locals(table=int[192], row=int, above=int, earlier=int)
cdef int _blind_distance(Letters typed, Letters meant) noexcept
