"""Strings that a source vouches for, but that in real text are nearly always another word's slip.

A name of this kind is not known at all. A valid form stays known, at the frequency that its
paradigm predicts instead of the one that the slips give it.
"""

from __future__ import annotations

from collections.abc import Collection

from lexicon.neighbours import Neighbours
from lexicon.paradigms import Paradigms
from lexicon.recipe import without_marks
from lexicon.usage import Measures

# All in Zipf. How much commoner than its slip a word must be, by the kind of slip:
BARE_NAME_GAP, TWIN_GAP, NEIGHBOUR_GAP = 0.5, 1.3, 2.0
LEAST_RIVAL = 3.0
SURPRISE = 1.1  # how much commoner than its paradigm predicts a form must be to raise a doubt
UNEDITED = 0.3  # and how much commoner than in edited text
SELDOM = 0.15  # an ending is seldom used if fewer than this share of lemmas are seen with it


class Twins:
    """Compares a string with the accented `words` that have the same letters."""

    def __init__(self, words: Collection[str], measures: Measures) -> None:
        self._edited = measures.edited
        self._commonest: dict[str, float] = {}
        for word, frequency in self._edited.items():
            if word in words and (bare := without_marks(word)) != word:
                self._commonest[bare] = max(frequency, self._commonest.get(bare, 0))

    def outdo(self, word: str, gap: float) -> bool:
        rival = self._commonest.get(without_marks(word), 0)
        return rival >= LEAST_RIVAL and rival > self._edited.get(word, 0) + gap


def among_names(names: set[str], found: Paradigms, twins: Twins) -> set[str]:
    """Those without accents (`SO`, for `só`), and those that only the running text vouches for."""
    bare = {name for name in names if name.isascii() and twins.outdo(name, BARE_NAME_GAP)}
    return bare | {name for name in names - found.estimates.keys() if twins.outdo(name, TWIN_GAP)}


def among_forms(
    found: Paradigms, measures: Measures, twins: Twins, neighbours: Neighbours
) -> set[str]:
    """Forms of a lemma that nobody uses, which differ only by accents from a much commoner word
    (`arvore`, of `arvorar`); and forms with a seldom used ending that are written far more often
    than their paradigm predicts, mostly in unedited text, one edit from a much commoner word
    (`reponde`, of `repor`)."""
    slips = {word for word in found.common - found.living if twins.outdo(word, TWIN_GAP)}
    return slips | {
        word
        for word, frequency in measures.frequency.items()
        if word in found.common
        and found.affix_use[word] < SELDOM
        and frequency > found.expected(word) + SURPRISE
        and frequency > measures.edited.get(word, 0) + UNEDITED
        and neighbours.commonest(word) > max(frequency + NEIGHBOUR_GAP, LEAST_RIVAL)
    }
