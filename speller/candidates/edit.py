"""Words that are typed almost alike, from a walk of the letter trie."""

from speller.candidates import walk
from speller.candidates.alignment import Alignment
from speller.candidates.channel import channel_of
from speller.candidates.walk import Edits
from speller.pack.pack import Pack

EDIT_COSTS = (0.0, 1.4, 4.6, 7.4)
"""The least that each number of edits is taken to cost. Cheaper ones share a sound key."""
# Writers seldom slip twice in so many first letters, and skipping that saves most of a walk.
_HEAD = 3

NEAR = Edits(EDIT_COSTS[:2])
FAR = Edits(EDIT_COSTS[:3], fewest=2, kept=1, head=_HEAD)
FARTHEST = Edits(EDIT_COSTS, fewest=3, kept=1, head=_HEAD)
BAD_START = Edits(EDIT_COSTS[:3], fewest=2)
"""The searches, of which each finds what those before it cannot."""


def generate(word: str, pack: Pack, distance: int = 2) -> list[str]:
    """Every offered word within a Levenshtein `distance` of `word`, other than itself."""
    floors = Edits([0] * (distance + 1))
    found = (match.word for trie in pack.tries for match in walk.within(trie, word, floors, False))
    return [other for other in dict.fromkeys(found) if other != word and " " not in other]


def likeliest(word: str, pack: Pack, limit: int) -> list[str]:
    """The likeliest words or phrases one slip away, of those common enough to outweigh the slip."""
    typed = Alignment(word, channel_of(pack))
    return [
        match.word
        for trie in pack.tries
        for match in walk.likeliest(trie, typed, NEAR, 0, 9, limit)
    ]
