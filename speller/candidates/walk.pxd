cimport cython
from libc.stdint cimport uint8_t, uint64_t

from speller.candidates.alignment cimport Alignment, Letters
from speller.kernel cimport primitives
from speller.pack.letters cimport LetterTrie

cdef int _LEVELS, _DEEPEST, _MOST_CHILDREN, _FIRST_ACCENTED, _NODE, _FROM, _STATES
cdef list _SPARE_ROOMS
cdef uint8_t _BARE[256]
cdef uint64_t _ONE, _AN_EDIT


@cython.final
@cython.no_gc
cdef class Match:
    cdef readonly str word
    cdef readonly int distance
    cdef readonly double frequency, cost
    cdef int _prior


@cython.final
cdef class Edits:
    cdef int fewest, most, kept, head
    cdef int tenths[4]


cpdef list within(LetterTrie trie, str word, Edits edits, bint loose, double least=*)

@cython.locals(match=Match)
cpdef list likeliest(
    LetterTrie trie, Alignment typed, Edits edits, double least, double margin, int limit
)


@cython.final
@cython.no_gc
cdef class _Walk:
    cdef LetterTrie _trie
    cdef Letters _typed, _path
    cdef Alignment alignment
    cdef bint _loose
    cdef int _last, bar, least, margin, limit
    cdef list _found
    cdef Edits _edits
    cdef int *_costs
    cdef uint64_t _goal, _tails
    cdef uint64_t _tails_after[32]
    cdef uint64_t _places[256]
    cdef uint64_t *_queue
    cdef Py_ssize_t _size, _end
    @cython.locals(step=Py_ssize_t, room=bytearray)
    cdef list run(self, int last)
    @cython.locals(indexed=bint, letter=int, i=int)
    cdef _read_endings(self)
    @cython.locals(fewer=uint64_t, state=uint64_t, may_swap=uint64_t, spent=int, edits=int)
    cdef inline void _advance(self, Py_ssize_t step) noexcept
    @cython.locals(
        best=int, depth=int, spent=int, floor=int, floor_if_wrong=int, allowed=int, may_edit=bint,
        is_last=bint, origin=uint64_t, by_any=uint64_t, by_typed=uint64_t,
    )
    cdef inline void _branch(self, Py_ssize_t step) noexcept
    cdef inline void _push(self, uint64_t node, uint64_t origin) noexcept
    @cython.locals(length=int, distance=int, frequency=int)
    cdef _report(self, Py_ssize_t step)
    @cython.locals(match=Match)
    cdef _keep(self, Match latest)


cdef bytearray _take_room()
