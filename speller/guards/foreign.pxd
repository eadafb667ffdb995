cimport cython

from speller.guards.neighbours cimport Neighbours
from speller.methods.protocol cimport Choice
from speller.text.tokens cimport normalise

cdef int NOISE, LOUDEST, STRETCH, SWITCH, DISTANT, HABIT, SLIP, _HOPELESS, _LANGUAGES


@cython.final
cdef class Foreign:
    cdef int _home
    cdef Neighbours _table
    @cython.locals(choice=Choice)
    cpdef bint may_hold(self, list tokens, list choices) except -1
    @cython.locals(total=int, most=int, length=Py_ssize_t)
    cdef int _reach(self, list tokens, list votes, Py_ssize_t position, int step) except? -1000
    @cython.locals(most=int, language=int, vote=int)
    cdef int _highest_vote(self, str token) except? -1000
    cdef Py_ssize_t _row(self, str token) except -1


@cython.locals(size=int)
cdef int _vote(int difference) noexcept
@cython.locals(outside=double, inside=double, vote=double, start=Py_ssize_t, position=Py_ssize_t)
cdef tuple _best_path(list votes, int price)
