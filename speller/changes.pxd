cimport cython


@cython.locals(
    changes=list, position=Py_ssize_t, span=Py_ssize_t, start=Py_ssize_t, end=Py_ssize_t,
    passed=Py_ssize_t, reached=Py_ssize_t,
)
cpdef list changes_in(text, tokens, choices, protected=*)
