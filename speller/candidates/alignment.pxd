cimport cython
from libc.stdint cimport int32_t, uint8_t

from speller.kernel cimport characters, primitives

cdef int _LONGEST, _UNREACHABLE
cdef uint8_t _BARE[256]


@cython.final
@cython.freelist(8)
cdef class Letters:
    cdef uint8_t written[68]
    cdef uint8_t bare[68]
    cdef int length
    cdef bint fits
    cdef bint _read(self, str word) except -1
    cdef void put(self, int place, int code) noexcept
    cdef void end_at(self, int length) noexcept
    cdef int become(self, Letters other) noexcept
    cdef bint ends_with(self, int end, Letters part) noexcept
    cdef int accents_beyond(self, Letters other) noexcept
    cdef int _count(self, int code, int end) noexcept
    cdef str text(self)


@cython.final
cdef class Rule:
    cdef Letters meant, typed
    cdef bint initial
    cdef int cost
    cdef bint _following[256]
    cdef bint holds(self, Letters meant, int end) noexcept


@cython.final
cdef class Channel:
    cdef tuple _tables
    cdef uint8_t *substitution
    cdef uint8_t *insertion
    cdef uint8_t *deletion
    cdef int transposition, initial, missing_accent, spurious_accent
    cdef list rules, drops
    cdef void _file(self, Rule rule)


@cython.final
@cython.no_gc
@cython.freelist(128)
cdef class _Use:
    cdef Rule rule
    cdef int end
    cdef _Use next


@cython.locals(use=_Use)
cdef _chain(list chains, Rule rule, int end)

cdef int _place(int letter) noexcept


@cython.final
@cython.no_gc
cdef class Alignment:
    cdef readonly str word
    cdef Letters typed, _latest
    cdef Channel _channel
    cdef bytearray _room
    cdef int32_t *_table
    cdef int _rows
    cdef int _extra[68]
    cdef list _uses
    @cython.locals(rule=Rule, rules=list)
    cdef Letters _prepare(self, Letters typed, Channel channel)
    cpdef double cost(self, str meant) except -1
    cdef int tenths(self, Letters meant) except? -1
    cdef void _slip(self, Letters meant, int j) noexcept
    @cython.locals(use=_Use)
    cdef void _respell(self, Letters meant, int j) noexcept
    @cython.locals(use=_Use)
    cdef void _add_letters(self, Letters meant, int j) noexcept
    cdef void _apply(self, Rule rule, int j, int i) noexcept
