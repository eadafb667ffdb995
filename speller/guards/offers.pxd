from speller.guards.proposal cimport Swap, letters

cdef Py_ssize_t _SHORTEST_VERB

cpdef bint is_fit(Swap swap, bint taught) except -1
cdef bint _is_known(Swap swap) except -1
cdef bint _loses_a_word(Swap swap) except -1
cdef bint _loses_a_pronoun(Swap swap) except -1
cdef bint _cuts_off_a_prefix(Swap swap) except -1
cdef bint _joins_a_chat_form(Swap swap) except -1
cdef bint _misreads_a_stretch(Swap swap) except -1
