cimport cython


@cython.final
cdef class Guards:
    cdef object _pack, _facts, _foreign, _slang
    cdef double _threshold, _highest_score
    cdef dict _swaps
    cdef object _swap(self, token, option)
