"""Method I, in the manner of JaSpell: the commonest near word, helped by keys and by sound.

The sound is Double Metaphone's key, which was made for English, as in the paper.
"""

from collections.abc import Iterable

from rapidfuzz.distance import OSA

from speller.candidates.keyboard import Keyboard
from speller.extras import require
from speller.methods.paper.features import key_distances
from speller.methods.paper.nonword import NonWordMethod
from speller.text.case import strip_accents

# It is installed by default only for the Pythons for which it has wheels.
require("metaphone", "doublemetaphone")

from doublemetaphone import doublemetaphone  # noqa: E402

# In Zipf units: an edit counts as much as being a hundred times rarer. Accents are free.
_EDIT_COST = 2.0
_KEY_WIDTH_COST = 0.1
_SAME_SOUND_GAIN = 1.0


class Frequency(NonWordMethod):
    def rank(self, word: str, candidates: Iterable[str]) -> list[str]:
        keyboard = Keyboard(self.pack.tables.keyboard)
        sounds = _metaphones(word)

        def merit(other: str) -> float:
            return (
                self.pack.entry(other).frequency
                - _EDIT_COST * OSA.distance(strip_accents(word), strip_accents(other))
                - _KEY_WIDTH_COST * sum(key_distances(word, other, keyboard))
                + _SAME_SOUND_GAIN * bool(sounds & _metaphones(other))
            )

        return sorted(candidates, key=merit, reverse=True)


def _metaphones(word: str) -> set[str]:
    """The primary and the alternative key. The library stops at the first letter outside ASCII."""
    return set(doublemetaphone(strip_accents(word))) - {""}
