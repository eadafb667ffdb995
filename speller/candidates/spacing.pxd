from speller.candidates.offered cimport Offers

cdef tuple _LEAST
cdef double _LEAST_IN_A_RUN, _ROUNDING

cpdef list generate(str word, pack)
cpdef list runs(str word, pack)
cpdef entry(str text, pack)
cdef list _cut(str word, Offers offers, int most)
cdef list _heads(str word, Offers offers, double least)
cdef list _tails(str rest, Offers offers, double least)
cdef bint _may_lead(str head, Offers offers, double least) except -1
cdef bint _is_bound(str head, str word, pack) except -1
cdef bint _stands_alone(str word, Offers offers, double least) except -1
cdef double _least(str word) except -1
