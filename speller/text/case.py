"""Letter case and accents: read them from the typed word, and give them to its correction."""

import unicodedata
from enum import IntEnum

_BARE = {code: unicodedata.normalize("NFD", chr(code))[0] for code in range(0xC0, 0x100)}
# Bytes translate several times faster than strings, and words hold Latin-1 letters only.
_BARE_BYTES = bytes(ord(_BARE.get(code, chr(code))) for code in range(0x100))


class Case(IntEnum):
    LOWER = 0
    TITLE = 1
    UPPER = 2
    MIXED = 3


def case_of(token: str) -> Case:
    """The case of `token`. A single capital letter counts as a title."""
    if token.islower():
        return Case.LOWER
    if token.isupper():
        return Case.UPPER if sum(map(str.isalpha, token)) > 1 else Case.TITLE
    return Case.TITLE if token[1:].islower() or token.istitle() else Case.MIXED


def match_case(word: str, typed: str, *, shouting: bool = False) -> str:
    """Lower-case `word` in the case of `typed`. `shouting`: its neighbours are capitals."""
    if typed.islower():
        return word
    case = case_of(typed)
    if case is Case.UPPER or (shouting and typed.isupper()):
        return word.upper()
    if len(word) == len(typed) and _skeleton(word) == _skeleton(typed.lower()):
        return "".join(
            new.upper() if old.isupper() else new for new, old in zip(word, typed, strict=True)
        )
    if case is Case.MIXED and 2 * sum(map(str.isupper, typed)) > len(typed):
        return word.upper()
    if "-" in typed and typed.istitle():
        return word.title()
    return word.capitalize() if typed[0].isupper() else word


def _skeleton(text: str) -> str:
    return strip_accents(text).replace("-", " ")


def strip_accents(word: str) -> str:
    """`word` without accents, tildes and cedillas. The length stays the same."""
    if word.isascii():
        return word
    try:
        return word.encode("latin-1").translate(_BARE_BYTES).decode("latin-1")
    except UnicodeEncodeError:
        return word.translate(_BARE)
