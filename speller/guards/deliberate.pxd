from speller.guards.proposal cimport Place, Swap

cpdef bint is_neutral(Swap swap, Place _) except -1
cpdef bint is_stutter(Swap swap, Place place) except -1
cpdef bint is_cry(Swap swap, Place _) except -1
cpdef bint is_latin(Swap swap, Place place) except -1
cpdef bint is_broken(Swap swap, Place place) except -1
