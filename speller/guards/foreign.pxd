cimport cython

cdef int NOISE, LOUDEST, STRETCH, SWITCH, DISTANT, HABIT, SLIP, _HOPELESS, _CACHE_SIZE
cdef list _VOTES


@cython.final
cdef class Foreign:
    cdef int _home
    cdef object _row
    cdef dict _highest
    @cython.locals(position=Py_ssize_t)
    cpdef bint may_hold(self, tokens, choices) except -1
    @cython.locals(total=int, most=int, length=Py_ssize_t)
    cdef int _reach(self, tokens, Py_ssize_t position, int step) except? -1000
    @cython.locals(row=bytes, most=int, column=Py_ssize_t, vote=int)
    cdef int _learn(self, token) except? -1000
    cdef bytes _look_up(self, token)


@cython.locals(outside=double, inside=double, vote=double, start=Py_ssize_t, position=Py_ssize_t)
cdef tuple _best_path(list votes, int price)
