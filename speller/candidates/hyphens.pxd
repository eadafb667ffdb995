cimport cython

from speller.candidates cimport diacritic
from speller.candidates.offered cimport Offers

cpdef list generate(str word, pack)
cdef list _joined(str first, str second, pack)
cdef list _prefixed(str word, pack)

@cython.locals(pronoun=str)
cdef list _with_pronoun(str word, pack)

cdef list _with_pronoun_on(str verb, str pronoun, pack)
cdef list _respelt(str word, pack)
cdef list _with_a_part_mended(list parts, pack)
