cimport cython
from libc.stdint cimport uint8_t, uint32_t, uint64_t

from speller.candidates.alignment cimport Alignment, Letters
from speller.kernel cimport primitives
from speller.pack cimport letters
from speller.pack.letters cimport LetterTrie

cdef int _LEVELS, _DEEPEST, _FIRST_ACCENTED
cdef uint8_t _BARE[256]
cdef uint64_t _ONE


@cython.final
cdef class Match:
    cdef readonly str word
    cdef readonly int distance
    cdef readonly double frequency, cost
    cdef int _prior


cpdef list within(LetterTrie trie, str word, floors, bint loose)

@cython.locals(match=Match)
cpdef list likeliest(
    LetterTrie trie, Alignment typed, edit_costs, double least, double margin, int limit, int head
)


@cython.final
cdef class _Walk:
    cdef LetterTrie _trie
    cdef Letters _typed, _path
    cdef Alignment alignment
    cdef bint _loose
    cdef int _last, bar, least, margin, limit, head
    cdef list _found
    cdef int _costs[4]
    cdef uint8_t _codes[68]
    cdef uint32_t _letter_bits[68]
    cdef uint64_t _goal
    cdef uint64_t _places[256]
    cdef uint64_t _states[264]
    cdef uint64_t _swaps[264]
    cdef list run(self)
    @cython.locals(best=int, ends=bint, goes_on=bint, needed=uint32_t)
    cdef _descend(self, uint64_t node, int depth, int spent)
    cdef int _most_edits(self, int depth) noexcept
    cdef bint _affords(self, int edits, int depth, int frequency) noexcept
    @cython.locals(found=uint32_t)
    cdef uint32_t _letters_at(self, uint64_t places) noexcept
    @cython.locals(frequency=int)
    cdef _enter(self, uint64_t node, int depth, int spent, uint64_t places)
    @cython.locals(match=Match)
    cdef void _report(self, int length, int distance, int frequency)
