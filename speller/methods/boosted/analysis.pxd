cimport cython

from speller.candidates cimport shortlist, spacing
from speller.candidates.alignment cimport Alignment, Channel
from speller.methods.boosted.added cimport AddedWords
from speller.methods.boosted.precomputed cimport Precomputed
from speller.methods.boosted.records cimport Analysis, Rival, Word
from speller.pack.context cimport ContextNetwork


@cython.final
cdef class Analyser:
    cdef readonly object pack
    cdef object _reach
    cdef bint _slang
    cdef Channel _channel
    cdef ContextNetwork _network
    cdef Precomputed _ready
    cdef AddedWords _added
    cdef dict _learnt, _tokens, _pairs, _words
    @cython.locals(analysis=Analysis)
    cpdef Analysis token(self, token)
    @cython.locals(analysis=Analysis)
    cpdef Analysis pair(self, Word first, Word second)
    @cython.locals(c=shortlist.Candidate)
    cpdef Analysis analyse(self, str text)
    @cython.locals(ready=Analysis)
    cdef Analysis _first_sight(self, str token)
    cdef Analysis _precomputed(self, str word)
    cdef Analysis _allowed(self, Analysis analysis)
    cpdef Word word(self, str text)
    @cython.locals(word=Word)
    cdef Word _word(self, str text, entry)


cdef _remember(dict cache, key, value)
