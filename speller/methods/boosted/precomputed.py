"""The analyses of the lexicon's commonest strings, right or wrong, made when the pack was built.

They only save time: a pack without them gives the same results. Only shipped packs have them, so
their layout may change with the code. A trie numbers the words, and an offset leads from each
number to a record, which `_Cursor` reads and `speller.training.precomputed` writes.
"""

from __future__ import annotations

import numpy as np

from speller.candidates.alignment import Difference
from speller.kernel import primitives
from speller.methods.boosted.records import Analysis, Rival, Word
from speller.pack.checks import require, require_below, shaped
from speller.pack.manifest import damaged
from speller.pack.native import open_trie
from speller.pack.pack import Pack

KEYS, OFFSETS, RECORDS = "prepared.marisa", "prepared-offsets.npy", "prepared-records.npy"
_ROW = 49  # the bytes of a rival


class Precomputed:
    def __init__(self, pack: Pack) -> None:
        with pack.reading(KEYS) as path:
            keys = open_trie(path)
        with pack.reading(RECORDS) as path:
            self._records = shaped(np.load(path, mmap_mode="r"), np.uint8, None).data
        with pack.reading(OFFSETS) as path:
            offsets = shaped(np.load(path, mmap_mode="r"), np.uint32, len(keys) + 1)
            require_below(offsets, len(self._records) + 1, "an offset")
            require((offsets[1:] >= offsets[:-1]).all(), "the offsets are not in order")
        self._number, self._array, self._folder = keys.get, offsets, path.parent
        self._offsets, self._bytes = primitives.uint32s(offsets), primitives.uint8s(self._records)
        self._ids = pack.network.size

    def analysis(self, word: str) -> Analysis | None:
        if (cursor := self._cursor(word)) is None:
            return None
        return cursor.analysis(word)

    def word(self, text: str) -> Word | None:
        if (cursor := self._cursor(text)) is None:
            return None
        return cursor.word(text)

    def _cursor(self, word: str) -> _Cursor | None:
        try:
            number = self._number(word)
        except UnicodeEncodeError:  # a lone surrogate
            return None
        if number is None:
            return None
        return _Cursor(self, self._offsets[number], self._offsets[number + 1])


class _Cursor:
    """Reads one record, and nothing beyond it."""

    def __init__(self, store: Precomputed, start: int, end: int) -> None:
        self._store, self._at, self._end = store, start, end

    def analysis(self, text: str) -> Analysis:
        word = self.word(text)
        self._take(4), self._take(4), self._take(1)
        gain, count = self._signed() / 10, self._take(1)
        self._take(3)
        rivals = []
        if count:
            texts = str(
                self._store._records[self._at + count * _ROW : self._end], "utf-8", "replace"
            )
            for other in texts.split("\t")[1:]:
                rivals.append(self._rival(other))
        return Analysis(word, rivals).expect(gain)

    def word(self, text: str) -> Word:
        hash, id = self._take(4), self._take(4)
        self._check(id < self._store._ids)
        word = Word(text, hash, id, self._real())
        word.known, word.offered = bool(self._take(1)), bool(self._take(1))
        word.frequency, word.edited = self._real(), self._real()
        word.foreign, word.capitalised = self._real(), self._real()
        word.listed, word.derived = bool(self._take(1)), bool(self._take(1))
        self._take(3)
        return word

    def _rival(self, text: str) -> Rival:
        word, sources = self.word(text), self._take(1)
        cost, prior, found = self._signed() / 10, self._signed() / 10, Difference()
        found.distance, found.missing, found.spurious = self._take(1), self._take(1), self._take(1)
        found.start, found.end, found.edit = self._take(1), self._take(1), self._take(4)
        return Rival(word, sources, cost, prior, found)

    def _take(self, size: int) -> int:
        """The next unsigned number of `size` bytes, low byte first."""
        self._check(self._at + size <= self._end)
        value = 0
        for place in range(size):
            value = value << 8 | self._store._bytes[self._at + size - 1 - place]
        self._at += size
        return value

    def _signed(self) -> int:
        return (self._take(2) ^ 0x8000) - 0x8000

    def _real(self) -> float:
        return primitives.single_of_bits(self._take(4))

    def _check(self, sound: bool) -> None:
        if not sound:
            raise damaged(self._store._folder, f"a record of {RECORDS} is out of range")
