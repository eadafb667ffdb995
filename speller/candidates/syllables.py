"""Letters that stray within or between syllables, which cost the edit search two edits or more."""

import re

from speller.pack.pack import Pack
from speller.text.case import strip_accents

_VOWELS = "aeiou"
# The sounds that can close a syllable or follow its first consonant, and so wander.
_WANDERING = "rlsn"
_FARTHEST = 4
_REPEATED = re.compile(r"(...?)(?=\1)")


def generate(word: str, pack: Pack) -> list[str]:
    """Words with an r, l, s or n moved (vrido), with two consonants or two vowels exchanged
    (protudo), or with a syllable typed twice (suportadada). Their accents may be wrong too."""
    bare = strip_accents(word)
    forms = _exchanged(bare) + _moved(bare)
    forms += [bare[: match.start()] + bare[match.end() :] for match in _REPEATED.finditer(bare)]
    return [
        other
        for form in forms
        if form != bare
        for trie in pack.tries
        for other in trie.spellings(form, 0)
        if " " not in other
    ]


def _exchanged(bare: str) -> list[str]:
    """Across one letter or two, of which the first is of the other kind."""
    vowel = [letter in _VOWELS for letter in bare]
    return [
        bare[:i] + bare[j] + bare[i + 1 : j] + bare[i] + bare[j + 1 :]
        for i in range(len(bare) - 2)
        for j in range(i + 2, min(i + 4, len(bare)))
        if vowel[i] == vowel[j] != vowel[i + 1]
    ]


def _moved(bare: str) -> list[str]:
    forms = []
    for place in range(1, len(bare) - 1):
        if (letter := bare[place]) in _WANDERING:
            rest = bare[:place] + bare[place + 1 :]
            near = range(max(1, place - _FARTHEST), min(len(rest), place + _FARTHEST + 1))
            forms += [rest[:i] + letter + rest[i:] for i in near if abs(i - place) > 1]
    return forms
