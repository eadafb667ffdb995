"""Candidate generators, one a file. Each takes a normalised word and a pack.

`edit`, `phonetic` and `diacritic` are the paper's three. `slang` and `spacing` extend them, and
`shortlist` keeps the few candidates of all five that the default selector weighs.
"""
