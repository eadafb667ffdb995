cimport cython

from speller.pack.letters cimport LetterTrie

cdef str VOWELS, _WANDERING
cdef int _FARTHEST


@cython.locals(trie=LetterTrie, bare=str, start=Py_ssize_t, end=Py_ssize_t)
cpdef list generate(str word, pack)

cdef list _mended(str bare, Py_ssize_t start, Py_ssize_t end)
cdef bint _is_vowel(Py_UCS4 letter) except -1
