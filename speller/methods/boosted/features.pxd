cimport cython
from libc.stdint cimport uint32_t

from speller.kernel cimport primitives
from speller.methods.boosted.lines cimport Contender, Line, Site
from speller.methods.boosted.records cimport Analysis, Rival, Word

cdef int CONFUSION, DIACRITIC, PHONETIC, SLANG, SPACING, _LOWER, _TITLE, _UPPER
cdef uint32_t _NUMBER, _COMMA
cdef double _LARGEST_LEAD
cdef int _SURROUNDINGS


@cython.final
cdef class Blend:
    cdef double ngrams, network, reader


cdef Blend _PRIOR, _NGRAMS, _NETWORK, _READER, _JOINT, _BLEND


@cython.final
cdef class Row:
    cdef readonly object array
    cdef public int size
    cdef float *values
    cdef list _names
    cdef void put(self, str name, double value) noexcept


@cython.final
cdef class Habits:
    cdef int words, accented, lost_accents, chat, slips, titles, capitals, foreign, commas
    cdef double everyday
    cdef count(self, Analysis token, int times)


cpdef describe(Row row, Line line, Habits habits, Site site, Contender contender)
cpdef add_ngrams(Row row, Site site, Contender contender)
cpdef add_reader(Row row, Site site, Contender contender)
cdef double _everydayness(Word word) noexcept
cdef _style(Row row, Line line, Habits habits)
cdef _rest_of_line(Row row, Line line, Site site, Word candidate)
cdef _typed_word(Row row, Site site, Analysis first_token)
cdef _candidate(Row row, Word typed, Contender contender)
cdef _scores(Row row, Site site, Contender contender)
@cython.locals(other=Contender)
cdef _odds_and_lead(
    Row row, str odds, str lead, Site site, Contender contender, Blend blend
)
cdef double _odds(Site site, Contender contender, Blend blend) noexcept
cdef double _ngram_fit(Site site, Contender contender) noexcept
cdef double _network_fit(Site site, Contender contender) noexcept
cdef _neighbours(Row row, Analysis left, Analysis right)
cdef double _foreignness(Word word) noexcept
cdef _writer(Row row, Habits habits)
