"""Long words that gained a syllable, which echoes a consonant of theirs: ivermecticina.

Most strings that are a word and one more syllable are right: a suffix makes them (medallistas). So
the syllable must be a consonant and a vowel, between whole syllables, as a suffix seldom is.
"""

from speller.candidates.channel import VOWELS
from speller.candidates.swallowed import HEAD, TAIL
from speller.pack.pack import Pack
from speller.text.case import strip_accents

COST = 4.4
"""As dear as a syllable lost, where none like it stands beside it."""
_SHORTEST = 11
# How many letters away the consonant that is echoed may be.
_REACH = 5


def generate(word: str, pack: Pack) -> list[str]:
    """The stress may have moved with the syllable, so the accents may be wrong too."""
    if len(word) < _SHORTEST:
        return []
    bare = strip_accents(word)
    return [
        other
        for start in range(HEAD, len(bare) - TAIL - 1)
        if _is_echo(bare, start)
        for trie in pack.tries
        for other in trie.spellings(bare[:start] + bare[start + 2 :], 0)
        if " " not in other
    ]


def _is_echo(bare: str, start: int) -> bool:
    onset, vowel, following = bare[start], bare[start + 1], bare[start + 2]
    if onset in VOWELS or vowel not in VOWELS or following in VOWELS:
        return False
    return onset in bare[max(0, start - _REACH) : start] + bare[start + 2 : start + 2 + _REACH]
