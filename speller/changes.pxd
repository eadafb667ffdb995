cimport cython


@cython.locals(changes=list, starts=list, position=Py_ssize_t, span=Py_ssize_t, start=Py_ssize_t)
cpdef list changes_in(text, tokens, choices, protected)
