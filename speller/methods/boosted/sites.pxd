cimport cython

from speller.kernel cimport primitives
from speller.methods.boosted.analysis cimport Analyser
from speller.methods.boosted.records cimport Analysis, Rival, Word
from speller.pack cimport hashes
from speller.pack.context cimport ContextNetwork, Windows
from speller.pack.hashes cimport HashTable
from speller.pack.reader cimport Reading, SentenceReader

cdef int BATCH, LISTED, WINDOW
cdef double _NON_WORD_SLACK, _BEHIND
cdef Analysis EDGE


@cython.final
cdef class Line:
    cdef readonly list tokens
    cdef readonly int length
    cdef Reading reading
    cdef list places
    cpdef Analysis at(self, int position)
    @cython.locals(token=Analysis, position=int, uses=int)
    cdef int uses_near(self, Word word, int start, int end, int reach) except -1
    cdef bint reads_as(self, Line other, int start, int end) except -1


@cython.final
@cython.no_gc
@cython.freelist(64)
cdef class Contender:
    cdef readonly Rival rival
    cdef readonly int rank
    cdef readonly double network, ngrams, reader
    cdef public double chance


@cython.final
@cython.no_gc
@cython.freelist(64)
cdef class Site:
    cdef readonly Analysis typed
    cdef readonly int start, end
    cdef readonly double network, ngrams, chance
    cdef bint has_ngrams
    cdef readonly list contenders
    @cython.locals(contender=Contender)
    cpdef admit(self, Rival rival, int rank, double network)
    @cython.locals(contender=Contender, total=double)
    cpdef share_out(self)


@cython.locals(site=Site)
cpdef Site new_site(Analysis typed, int start, int end)


@cython.final
cdef class Context:
    cdef readonly Analyser analyser
    cdef double _gate
    cdef ContextNetwork _network
    cdef HashTable _merge_pairs
    cdef object _score
    cdef list _idle
    cdef readonly SentenceReader reader
    cpdef Line line(self, tokens)
    @cython.locals(site=Site, start=int)
    cpdef list sites(self, Line line, Line earlier=*)
    cdef bint _may_merge(self, Analysis first, Analysis second) noexcept
    @cython.locals(rival=Rival, place=Py_ssize_t)
    cdef _place(self, Analysis typed, Line line, Line earlier, int start, int end, list fresh)
    @cython.locals(windows=Windows, site=Site, first=Py_ssize_t, count=int, window=int, step=int)
    cdef _pass_gate(self, list sites, Line line)
    @cython.locals(rival=Rival, rank=int)
    cdef _admit(self, Site site, Windows windows, int window)
    @cython.locals(contender=Contender)
    cpdef score_ngrams(self, Site site, Line line)
    @cython.locals(contender=Contender)
    cpdef score_reader(self, Site site, Line line)


cdef bint _is_read(SentenceReader reader, Word word) except -1
cdef double _reader_fit(SentenceReader reader, Reading reading, Site site, Word word) except? -1
cdef double _fit(Site site, Rival rival, Windows windows, int window) noexcept
cdef double _odds(Site site, Rival rival, double fit) noexcept
cdef bint _respaces(Site site, Rival rival) noexcept
