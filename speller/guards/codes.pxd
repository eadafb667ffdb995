from speller.guards.proposal cimport Place, Swap

cpdef bint is_acronym(Swap swap, Place place) except -1
cpdef bint is_initials(Swap swap, Place place) except -1
cpdef bint is_unit(Swap swap, Place place) except -1
cpdef bint is_label(Swap swap, Place place) except -1
cpdef bint is_path(Swap swap, Place place) except -1
