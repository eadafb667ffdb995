from speller.guards.proposal cimport Place, Swap

cpdef bint is_name(Swap swap, Place place) except -1
cpdef bint is_unknown_name(Swap swap, Place place) except -1
cpdef bint is_valid(Swap swap, Place place) except -1
cpdef bint is_article(Swap swap, Place place) except -1
cpdef bint is_guess(Swap swap, Place place) except -1
