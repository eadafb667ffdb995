"""The noisy channel's costs: how unlikely each kind of slip is, in tenths of -log10.

They come from the keyboard and the tables's spelling rules, and are only a first opinion: they
choose which candidates are weighed, and the selector learns how far to trust them.
"""

from itertools import permutations

import numpy as np

from speller import kernel
from speller.candidates.keyboard import Keyboard
from speller.pack.pack import Pack
from speller.pack.tables import LanguageTables
from speller.text.case import strip_accents

VOWELS = "aeiou"

MISSING_ACCENT = 8
SPURIOUS_ACCENT = 20
DROPPED_LETTER = 28
DROPPED_HYPHEN = 18
DROPPED_SPACE = 26
SWAPPED_LETTERS = 29
REPEATED_LETTER = 29
EXTRA_HYPHEN = 20
EXTRA_SPACE = 30
EXTRA_NEARBY_KEY = 33
EXTRA_VOWEL = 37
EXTRA_LETTER = 40
NEARBY_KEY = 32
OTHER_VOWEL = 34
OTHER_LETTER = 42
ON_FIRST_LETTER = 6


def channel_of(pack: Pack) -> kernel.Channel:
    return pack.once(_of_pack)


def _of_pack(pack: Pack) -> kernel.Channel:
    return make_channel(pack.tables)


def make_channel(tables: LanguageTables) -> kernel.Channel:
    substitution = np.full((256, 256), OTHER_LETTER, np.uint8)
    insertion = np.full((256, 256), EXTRA_LETTER, np.uint8)
    deletion = np.full(256, DROPPED_LETTER, np.uint8)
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
        (
            strip_accents(meant),
            strip_accents(typed),
            strip_accents(before),
            initial,
            round(10 * cost),
        )
        for meant, typed, before, initial, cost in tables.spellings
    ]
    return kernel.Channel(
        substitution,
        insertion,
        deletion,
        rules,
        SWAPPED_LETTERS,
        ON_FIRST_LETTER,
        MISSING_ACCENT,
        SPURIOUS_ACCENT,
    )
