"""The 32-bit hashes of words and pairs, and sorted tables of them. Packs store these for ever."""

import numpy as np
from numpy.typing import NDArray

from speller.kernel import characters, primitives
from speller.pack.checks import require, shaped

_MIX, _LOW_32 = 0x9E3779B1, 0xFFFFFFFF


def word_hash(word: str) -> int:
    return characters.crc32(word)


def pair_hash(first: int, second: int) -> int:
    return (first * _MIX + second) & _LOW_32


def pair_hashes(
    firsts: NDArray[np.uint32], seconds: NDArray[np.uint32] | int
) -> NDArray[np.uint32]:
    """`pair_hash` for whole arrays."""
    mixed: NDArray[np.uint32] = firsts * np.uint32(_MIX) + np.asarray(seconds, np.uint32)
    return mixed


class Counts:
    """A count for each of some sorted hashes, found in one read of memory.

    A hash lies beside its count, at the slot that it points to or soon after.
    """

    def __init__(self, hashes: NDArray[np.uint32], counts: NDArray[np.int32]) -> None:
        require((hashes[1:] >= hashes[:-1]).all(), "the hashes are not sorted")
        self._slots, order = 2 * len(hashes), np.arange(len(hashes))
        wanted = (hashes.astype(np.uint64) * np.uint64(self._slots) >> np.uint64(32)).astype(int)
        places = np.maximum.accumulate(wanted - order) + order
        self._table = np.zeros((max(self._slots, places.max(initial=0)) + 2, 2), np.uint32)
        self._table[:, 0] = _LOW_32  # an empty slot ends every search
        self._table[places, 0], self._table[places, 1] = hashes, counts
        self._cells = primitives.uint32s(self._table)

    def expect(self, key: int) -> None:
        """A hint that `key` will soon be sought."""
        primitives.prefetch(self._cells, 2 * (key * self._slots >> 32))

    def of(self, key: int) -> int:
        at = 2 * (key * self._slots >> 32)
        while self._cells[at] < key:
            at += 2
        return self._cells[at + 1] if self._cells[at] == key else 0


class HashTable:
    """Sorted hashes, with a directory of where each value of their top bits starts.

    A bit for each value of five bits more turns away nine in ten of the keys that are not there.
    """

    def __init__(self, hashes: NDArray[np.uint32]) -> None:
        hashes = shaped(hashes, np.uint32, None)
        require((hashes[1:] >= hashes[:-1]).all(), "the hashes are not sorted")
        self._shift = 32 - min(max(1, len(hashes).bit_length() - 2), 27)
        sizes = np.bincount(hashes >> np.uint32(self._shift), minlength=1 << (32 - self._shift))
        starts = np.concatenate([[0], sizes.cumsum()]).astype(np.uint32)
        taken = np.zeros(32 * len(sizes), bool)
        taken[hashes >> np.uint32(self._shift - 5)] = True
        self._arrays = hashes, starts, np.packbits(taken, bitorder="little")
        self._taken = primitives.uint32s(self._arrays[2])
        self._hashes, self._starts = primitives.uint32s(hashes), primitives.uint32s(starts)

    def expect(self, key: int) -> None:
        """A hint that `key` will soon be sought."""
        primitives.prefetch(self._taken, key >> self._shift)

    def find(self, key: int) -> int:
        """The place of `key`, or -1."""
        bucket = key >> self._shift
        if not self._taken[bucket] >> (key >> self._shift - 5 & 31) & 1:
            return -1
        for place in range(self._starts[bucket], self._starts[bucket + 1]):
            if self._hashes[place] == key:
                return place
        return -1
