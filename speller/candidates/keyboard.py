"""Distances between keys."""

import math
from collections.abc import Sequence

from speller.text.case import strip_accents

# How far each row of letters sits to the right of the top one, in keys.
_STAGGER = (0.0, 0.25, 0.75)
FAR = 10.0


class Keyboard:
    """A layout, given as its rows of letters from the top."""

    def __init__(self, rows: Sequence[str]) -> None:
        self._places = {
            key: (column + _STAGGER[min(row, 2)], row)
            for row, keys in enumerate(rows)
            for column, key in enumerate(keys)
        }

    def distance(self, first: str, second: str) -> float:
        """The distance in key widths. An accented letter without a key is on its base letter's."""
        a, b = (
            self._places.get(key) or self._places.get(strip_accents(key)) for key in (first, second)
        )
        return math.dist(a, b) if a and b else FAR

    def neighbours(self) -> dict[str, str]:
        """For each letter key, the letter keys that touch it."""
        letters = {key: place for key, place in self._places.items() if key.isalpha()}
        return {
            key: "".join(
                other for other, there in letters.items() if 0 < math.dist(at, there) < 1.3
            )
            for key, at in letters.items()
        }
