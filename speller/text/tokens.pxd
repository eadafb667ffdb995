cimport cython

from speller.text.sieve cimport Sieve

cdef Py_ssize_t _MAX_RUN_LENGTH
cdef bytes _ALPHANUMERIC
cdef Sieve _MARKUP

cpdef str exact(text)
cpdef list split(text)
@cython.locals(start=Py_ssize_t, end=Py_ssize_t, has_sign=bint)
cdef list _split_prose(str text)
cdef _add_run(list tokens, str text, Py_ssize_t start, Py_ssize_t end, bint has_sign)
@cython.locals(first=Py_ssize_t, last=Py_ssize_t, stops=Py_ssize_t)
cdef bint _add_simple(list tokens, str text, Py_ssize_t start, Py_ssize_t end) except -1
@cython.locals(joins=bint)
cdef bint _is_compound(str text, Py_ssize_t start, Py_ssize_t end) except -1
@cython.locals(parts=bint)
cdef bint _is_figure(str text, Py_ssize_t start, Py_ssize_t end) except -1
cdef bint _is_tag(str text, Py_ssize_t start, Py_ssize_t end) except -1
@cython.locals(code=Py_ssize_t)
cdef bint _is_alphanumeric(Py_UCS4 character) noexcept
cdef _add(list tokens, str text, Py_ssize_t start, Py_ssize_t end)
@cython.locals(has_capital=bint)
cpdef str normalise(token)
