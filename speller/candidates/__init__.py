"""Candidate generators, one a file. Each takes a normalised word and a pack.

`edit`, `phonetic` and `diacritic` are the paper's three. `slang`, `spacing`, `hyphens`,
`respelling`, `syllables` and `swallowed` extend them. `shortlist` keeps the few that the default
selector weighs, and `safety` says which must never be among them. `offered` tells a generator which
of the forms that it tries are words.
"""
