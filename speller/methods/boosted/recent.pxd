cimport cython

from speller.kernel cimport primitives
from speller.methods.boosted.analysis cimport Analyser
from speller.methods.boosted.records cimport Analysis

cdef Py_ssize_t _SLOTS, MAX_WORD_LENGTH


@cython.final
cdef class Recent:
    cdef Analyser _analyser
    cdef list _slots
    @cython.locals(analysis=Analysis, last=Py_ssize_t, at=Py_ssize_t)
    cdef list analyses(self, list tokens)
