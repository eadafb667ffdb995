cimport cython

from speller.candidates cimport walk
from speller.candidates.walk cimport Edits
from speller.methods.boosted.precomputed cimport Precomputed
from speller.methods.boosted.records cimport Analysis, Rival
from speller.pack.letters cimport LetterTrie


@cython.final
cdef class AddedWords:
    cdef object _pack
    cdef Precomputed _ready
    cdef set _words, _halves, _sounds, _listed
    cdef LetterTrie _trie
    cdef bint hold(self, str text) except -1
    @cython.locals(rival=Rival, least=double)
    cpdef bint affect(self, Analysis ready) except -1
    cdef bint _is_near(self, str text, Edits edits, double least) except -1
    cdef bint _is_half(self, str bare) except -1
