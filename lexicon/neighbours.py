"""Which common word a string may be a slip for. Start at `Neighbours.commonest`."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping

from lexicon.recipe import without_marks


class Neighbours:
    """Words with their Zipf frequencies, indexed by what is left when one letter is deleted."""

    def __init__(self, words: Mapping[str, float]) -> None:
        self._index: dict[str, list[tuple[float, str, str]]] = defaultdict(list)
        for word, frequency in words.items():
            for key in _deletions(bare := without_marks(word)):
                self._index[key].append((frequency, word, bare))

    def commonest(self, word: str) -> float:
        """The frequency of the commonest other word within one edit, or 0.

        Accents are free, and a swap of two neighbouring letters is one edit.
        """
        own = without_marks(word)
        found = (row for key in _deletions(own) for row in self._index.get(key, ()))
        near = (zipf for zipf, other, bare in found if other != word and _one_edit(own, bare))
        return max(near, default=0.0)


def _deletions(word: str) -> set[str]:
    return {word[:place] + word[place + 1 :] for place in range(len(word) + 1)}


def _one_edit(first: str, second: str) -> bool:
    """For two strings that share a deletion, which a letter moved far also does."""
    if len(first) != len(second):
        return True
    places = [place for place in range(len(first)) if first[place] != second[place]]
    if len(places) != 2:
        return len(places) < 2
    start, end = places
    return end == start + 1 and first[start] + first[end] == second[end] + second[start]
