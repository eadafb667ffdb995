cimport cython

cdef Py_ssize_t _MAX_RUN_LENGTH


@cython.locals(tokens=list, runs=list, run=str, word=str)
cdef list _split_prose(text)
