"""Words that are typed almost alike, from a walk of the letter trie."""

from speller.candidates import walk
from speller.candidates.alignment import Alignment
from speller.candidates.channel import channel_of
from speller.pack.pack import Pack

EDIT_COSTS = (0.0, 1.4, 4.6, 7.4)
"""The least that each number of edits is taken to cost. Cheaper ones share a sound key."""
HEAD = 3
"""Writers seldom slip twice in so many first letters, and skipping that saves most of a walk."""


def generate(word: str, pack: Pack, distance: int = 2) -> list[str]:
    """Every offered word within a Levenshtein `distance` of `word`, other than itself."""
    floors = [0] * (distance + 1)
    found = (match.word for trie in pack.tries for match in walk.within(trie, word, floors, False))
    return [other for other in dict.fromkeys(found) if other != word and " " not in other]


def likeliest(word: str, pack: Pack, limit: int) -> list[str]:
    """The likeliest words or phrases one slip away, of those common enough to outweigh the slip."""
    typed = Alignment(word, channel_of(pack))
    return [
        match.word
        for trie in pack.tries
        for match in walk.likeliest(trie, typed, EDIT_COSTS[:2], 0, 9, limit, HEAD)
    ]
