"""One package a language, named after its tag in lower case with `_` for `-`.

Each defines `LANGUAGE`, a `speller.phonetics.registry.Language`. The registry finds it by name.
"""
