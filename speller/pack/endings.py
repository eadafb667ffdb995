"""The ways in which the letter trie's words end, as a Bloom filter that is blind to accents.

After its last edit, a match goes on exactly as typed. So where the rest of a typed word ends no
word, the last edit cannot lie, and a walk skips the wide first levels of the trie. The filter may
take a string for an ending that is none, but never the reverse: it saves time and changes no match.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from speller.kernel import primitives
from speller.pack.checks import require, shaped

FILE = "endings.npy"

TIERS = (0, 15, 25, 35)
"""An ending is stored under each of these frequencies, in tenths, that a word with it reaches."""
MIX, LOW_32 = 0x9E3779B1, 0xFFFFFFFF
"""An ending's key starts as `MIX * (tier + 1)`. Each letter, from the last, is added and mixed."""
SPARE_BYTES = 8

_MIX, _LOW_32 = MIX, LOW_32


class Endings:
    """The key of an ending points at 32 bits, which say what letters may stand before it.

    A letter's bit goes by the low five bits of its code, and the key's low three shift them all.
    """

    def __init__(self, bits: NDArray[np.uint8]) -> None:
        self._array = shaped(bits, np.uint8, None)
        require(SPARE_BYTES < len(bits) <= LOW_32, "the filter has the wrong size")
        self._bits, self._size = primitives.uint8s(self._array), len(bits) - SPARE_BYTES

    def empty(self, least: int) -> int:
        """The key of the empty ending, among words of at least this frequency in tenths."""
        tier = 0
        for floor in TIERS[1:]:
            tier += 1 if least >= floor else 0
        return self.longer(tier, 1)

    def longer(self, key: int, letter: int) -> int:
        """The key of an ending with one more letter before it."""
        return (key + letter) * _MIX & _LOW_32

    def letters_before(self, key: int) -> int:
        at, bits = key * self._size >> 32, 0
        for byte in range(5):
            bits = bits << 8 | self._bits[at + 4 - byte]
        return bits >> (key & 7) & _LOW_32
