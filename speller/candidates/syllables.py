"""Slips of a whole syllable, which cost the edit search two edits or more."""

import re

from speller.pack.pack import Pack
from speller.text.case import strip_accents

_VOWELS = frozenset("aeiouáàâãéêíóôõú")
_FARTHEST = 3
_REPEATED = re.compile(r"(..)(?=\1)")


def generate(word: str, pack: Pack) -> list[str]:
    """Words with an r moved (largato), with two consonants or two vowels exchanged across the
    letter between them (protudo), or with a syllable typed twice (suportadada)."""
    forms = _exchanged(word) + (_moved(word, "r") if "r" in word else [])
    for match in _REPEATED.finditer(strip_accents(word)):
        forms.append(word[: match.start()] + word[match.end() :])
    return [form for form in forms if form != word and pack.entry(form).offered]


def is_swallowed(word: str, other: str) -> bool:
    """Whether `word` lacks a syllable of `other` that is like the one beside it: amoxilina."""
    lost = len(other) - len(word)
    if not 2 <= lost <= _FARTHEST:
        return False
    word, other = strip_accents(word), strip_accents(other)
    return any(
        other[:start] + other[start + lost :] == word
        and other[start - 1] == other[start + lost - 1]
        for start in range(2, len(word))
    )


def _exchanged(word: str) -> list[str]:
    vowel = [letter in _VOWELS for letter in word]
    return [
        word[:i] + word[i + 2] + word[i + 1] + word[i] + word[i + 3 :]
        for i in range(len(word) - 2)
        if vowel[i] == vowel[i + 2] != vowel[i + 1]
    ]


def _moved(word: str, letter: str) -> list[str]:
    forms = []
    for place in range(1, len(word) - 1):
        if word[place] == letter:
            rest = word[:place] + word[place + 1 :]
            near = range(max(1, place - _FARTHEST), min(len(rest), place + _FARTHEST + 1))
            forms += [rest[:i] + letter + rest[i:] for i in near if abs(i - place) > 1]
    return forms
