"""Letters that stray within or between syllables, which cost the edit search two edits or more."""

from speller.candidates.channel import VOWELS
from speller.pack.pack import Pack
from speller.text.case import strip_accents

# The sounds that can close a syllable or follow its first consonant, and so wander.
_WANDERING = "rlsn"
_FARTHEST = 4


def generate(word: str, pack: Pack) -> list[str]:
    """Words with an r, l, s or n moved (vrido), with two consonants or two vowels exchanged
    (protudo), or with a syllable typed twice (suportadada). Their accents may be wrong too."""
    bare, found = strip_accents(word), []
    for trie in pack.tries:
        # What comes before the slip starts a word, and what comes after it ends one.
        latest, earliest = trie.longest_start(bare), len(bare) - trie.longest_end(bare)
        for start in range(latest + 1):
            for end in range(max(start + 2, earliest), min(start + _FARTHEST + 1, len(bare)) + 1):
                for mended in _mended(bare, start, end):
                    found += trie.spellings(f"{bare[:start]}{mended}{bare[end:]}", 0)
    return [other for other in found if " " not in other and strip_accents(other) != bare]


def _mended(bare: str, start: int, end: int) -> list[str]:
    """What may be meant in place of the letters from `start` to `end`."""
    first, last, length, forms = bare[start], bare[end - 1], end - start, []
    if length <= 3 and bare.endswith(bare[start:end], 0, start):
        forms.append("")
    if length < 3:
        return forms
    if length <= 4 and _is_vowel(first) == _is_vowel(last) != _is_vowel(bare[start + 1]):
        forms.append(f"{last}{bare[start + 1 : end - 1]}{first}")
    if start > 0 and end < len(bare):
        if first in _WANDERING:
            forms.append(f"{bare[start + 1 : end]}{first}")
        if last in _WANDERING:
            forms.append(f"{last}{bare[start : end - 1]}")
    return forms


def _is_vowel(letter: str) -> bool:
    return letter in VOWELS
