cimport cython

from speller.kernel cimport primitives
from speller.methods.boosted.analysis cimport Analyser
from speller.methods.boosted.lines cimport Contender, Line, Site, new_site
from speller.methods.boosted.phrasing cimport Phrasing
from speller.methods.boosted.recent cimport Recent
from speller.methods.boosted.records cimport Analysis, Rival, Word
from speller.pack cimport hashes
from speller.pack.context cimport ContextNetwork, Windows
from speller.pack.hashes cimport HashTable
from speller.pack.reader cimport Reading, SentenceReader

cdef int BATCH, LISTED, SHORTEST_PART, WINDOW
cdef double _NON_WORD_SLACK, _BEHIND
cdef Analysis EDGE


@cython.final
cdef class Gate:
    cdef ContextNetwork _network
    cdef double _gate
    cdef Windows _windows
    cdef list _waiting
    @cython.locals(rival=Rival, window=int, step=int)
    cdef enter(self, Site site, Line line)
    @cython.locals(site=Site, window=int)
    cdef flush(self)
    @cython.locals(rival=Rival, rank=int)
    cdef _admit(self, Site site, int window)
    cdef double _fit(self, Site site, Rival rival, int window) noexcept


@cython.final
cdef class Context:
    cdef readonly Analyser analyser
    cdef double _gate
    cdef ContextNetwork _network
    cdef HashTable _merge_pairs
    cdef Recent _recent
    cdef list _gates, _phrasings
    cdef readonly SentenceReader reader
    cpdef Line line(self, tokens, Line earlier=*)
    @cython.locals(gate=Gate, line=Line, site=Site, start=int)
    cpdef find_sites(self, list lines)
    @cython.locals(token=Analysis, before=Analysis)
    cdef _expect(self, Line line)
    @cython.locals(rival=Rival)
    cdef bint _may_merge(self, Analysis first, Analysis second) noexcept
    cdef bint _is_merge_pair(self, Word first, Word second) noexcept
    @cython.locals(contender=Contender, phrasing=Phrasing)
    cpdef score_ngrams(self, Site site, Line line)
    @cython.locals(token=Analysis)
    cdef Reading expect_reader(self, Site site, Line line)
    @cython.locals(contender=Contender)
    cpdef score_reader(self, Site site, Line line)


@cython.locals(place=Py_ssize_t)
cdef _place(Analysis typed, Line line, int start, int end, Gate gate)
cdef bint _is_read(SentenceReader reader, Word word) except -1
cdef double _reader_fit(SentenceReader reader, Reading reading, Site site, Word word) except? -1
cdef double _odds(Site site, Rival rival, double fit) noexcept
cdef bint _respaces(Site site, Rival rival) noexcept
