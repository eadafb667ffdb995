"""The noisy channel's costs: how unlikely each kind of slip is, in Zipf units (-log10).

They come from the keyboard and the tables's spelling rules, and are only a first opinion: they
choose which candidates are weighed, and the selector learns how far to trust them.
"""

from itertools import permutations

import numpy as np
from numpy.typing import NDArray

from speller.candidates.alignment import Channel, Rule
from speller.candidates.keyboard import Keyboard
from speller.pack.pack import Pack
from speller.pack.tables import FILE, LanguageTables
from speller.text.case import strip_accents

VOWELS = "aeiou"

MISSING_ACCENT = 0.8
SPURIOUS_ACCENT = 2.0
DROPPED_LETTER = 2.8
DROPPED_HYPHEN = 1.8
DROPPED_SPACE = 2.6
SWAPPED_LETTERS = 2.9
REPEATED_LETTER = 2.9
EXTRA_HYPHEN = 2.0
EXTRA_SPACE = 3.0
EXTRA_NEARBY_KEY = 3.3
EXTRA_VOWEL = 3.7
EXTRA_LETTER = 4.0
NEARBY_KEY = 3.2
OTHER_VOWEL = 3.4
OTHER_LETTER = 4.2
ON_FIRST_LETTER = 0.6


def channel_of(pack: Pack) -> Channel:
    return pack.once(_of_pack)


def _of_pack(pack: Pack) -> Channel:
    with pack.reading(FILE):
        return make_channel(pack.tables)


def make_channel(tables: LanguageTables) -> Channel:
    substitution = np.full((256, 256), OTHER_LETTER)
    insertion = np.full((256, 256), EXTRA_LETTER)
    deletion = np.full(256, DROPPED_LETTER)
    for typed, meant in permutations(VOWELS.encode(), 2):
        substitution[typed, meant] = OTHER_VOWEL
        insertion[typed] = EXTRA_VOWEL
    for key, nearby in Keyboard(tables.keyboard).neighbours().items():
        codes = [ord(other) for other in strip_accents(key + nearby) if other <= "\xff"]
        substitution[codes[:1], codes[1:]] = NEARBY_KEY
        insertion[codes[:1], codes[1:]] = EXTRA_NEARBY_KEY
    np.fill_diagonal(insertion, REPEATED_LETTER)
    insertion[ord("-")] = EXTRA_HYPHEN
    insertion[ord(" ")] = EXTRA_SPACE
    substitution[ord(" "), ord("-")] = substitution[ord("-"), ord(" ")] = DROPPED_HYPHEN
    deletion[ord("-")] = DROPPED_HYPHEN
    deletion[ord(" ")] = DROPPED_SPACE
    rules = [
        Rule(
            strip_accents(meant),
            strip_accents(typed),
            strip_accents(before),
            initial,
            _tenths(cost),
        )
        for meant, typed, before, initial, cost in tables.spellings
    ]
    return Channel(
        _table(substitution),
        _table(insertion),
        _table(deletion),
        rules,
        transposition=_tenths(SWAPPED_LETTERS),
        initial=_tenths(ON_FIRST_LETTER),
        missing_accent=_tenths(MISSING_ACCENT),
        spurious_accent=_tenths(SPURIOUS_ACCENT),
    )


def _tenths(cost: float) -> int:
    return round(10 * cost)


def _table(costs: NDArray[np.float64]) -> NDArray[np.uint8]:
    return np.rint(10 * costs).astype(np.uint8)
