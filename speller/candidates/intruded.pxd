cimport cython

from speller.pack.letters cimport LetterTrie

cdef Py_ssize_t _SHORTEST, HEAD, TAIL, _REACH
cdef str VOWELS


@cython.locals(trie=LetterTrie, bare=str, start=Py_ssize_t)
cpdef list generate(str word, pack)

cdef bint _is_echo(str bare, Py_ssize_t start) except -1
