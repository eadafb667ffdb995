cimport cython

from speller.pack.letters cimport LetterTrie
from speller.pack.lexicon_rules cimport Rules


@cython.final
cdef class Offers:
    cdef readonly object pack, entry
    cdef readonly list tries
    cdef readonly LetterTrie stored
    cdef readonly Rules rules
    @staticmethod
    cdef Offers of(pack)
    @cython.locals(possible=bint)
    cpdef bint holds(self, str form) except -1
    cpdef list among(self, list forms)
    cpdef bint is_own(self, str form) except -1
    cdef bint _has_affix(self, str form) except -1
    @cython.locals(trie=LetterTrie, highest=double)
    cpdef double frequency(self, str form) except -1
    @cython.locals(trie=LetterTrie)
    cpdef list spellings(self, str pattern)
