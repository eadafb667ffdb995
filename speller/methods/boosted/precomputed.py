"""The analyses of the likeliest strings, right or wrong, made when the pack was built.

They only save time: a pack without them gives the same results. Only shipped packs have them, so
their layout may change with the code. The records lie in buckets, by the hash of their text, so
that a word is found in two reads of memory. `_Cursor` reads them, and says what they hold.
"""

from __future__ import annotations

from zipfile import ZipFile

import numpy as np

from speller.kernel import characters, primitives
from speller.methods.boosted.records import Analysis, Rival, Word
from speller.pack import hashes
from speller.pack.checks import require, require_below, shaped
from speller.pack.manifest import damaged
from speller.pack.pack import Pack
from speller.pack.reader import SentenceReader
from speller.pack.reader_arrays import FILE as READER

# A new layout takes new names, so that the files of an earlier release are ignored.
FILES = BUCKETS, RECORDS = "analyses-buckets.npy", "analyses-records.npy"
NO_SOUND = 0
"""In place of the hash of a sound key, for a word that is not sought by its sound."""
NO_READER_ID = 0xFFFF
IN_FULL = 255
"""In place of a figure's number of steps: the figure follows in single precision."""
ZIPF_STEPS, SHARE_STEPS = 20, 100

_NO_READER_ID, _IN_FULL, _ZIPF_STEPS, _SHARE_STEPS = NO_READER_ID, IN_FULL, ZIPF_STEPS, SHARE_STEPS


def sound_hash(key: str) -> int:
    return hashes.word_hash(key) & 0xFFFF or 1


def reader_mark(pack: Pack) -> bytes:
    """What the records start with: a checksum of the words that the reader's ids stand for.

    A layer's tuned reader has the same words as its base's.
    """
    if not pack.has(READER):
        return bytes(8)
    with pack.reading(READER) as path, ZipFile(path) as arrays:
        return b"%08x" % arrays.getinfo("names.npy").CRC


class Precomputed:
    def __init__(self, pack: Pack) -> None:
        with pack.reading(RECORDS) as path:
            records = shaped(np.load(path, mmap_mode="r"), np.uint8, None)
        with pack.reading(BUCKETS) as path:
            starts = shaped(np.load(path, mmap_mode="r"), np.uint32, None)
            require(len(starts) > 1, "there is no bucket")
            require_below(starts, len(records) + 1, "an offset")
        self._arrays, self._folder = (starts, records), path.parent
        self._starts, self._bytes = primitives.uint32s(starts), primitives.uint8s(records)
        self._buckets, self._size, self._ids = len(starts) - 1, len(records), pack.network.size
        mark = reader_mark(pack)
        same_reader = records[: len(mark)].tobytes() == mark
        self._reader_ids = self._count_ids(pack.reader if same_reader else None)

    def _count_ids(self, reader: SentenceReader | None) -> int:
        return 0 if reader is None else min(reader.rows, _NO_READER_ID)

    def analysis(self, text: str) -> Analysis | None:
        cursor = self._find(text)
        return None if cursor is None else cursor.analysis(text)

    def word(self, text: str) -> Word | None:
        cursor = self._find(text)
        return None if cursor is None else cursor.word(text)

    def sound(self, text: str) -> int:
        """The `sound_hash` of a word that has an analysis."""
        cursor = self._find(text)
        return NO_SOUND if cursor is None else cursor.sound()

    def _find(self, text: str) -> _Cursor | None:
        """A cursor that has just read `text`, if there is a record of it."""
        try:
            key = hashes.word_hash(text)
        except UnicodeEncodeError:  # a lone surrogate
            return None
        bucket = key % self._buckets
        cursor = _Cursor(self, key)
        start = self._starts[bucket]
        while start < self._starts[bucket + 1]:
            start = cursor.open(start)
            if cursor.reads(text):
                return cursor
        return None


class _Cursor:
    """Reads a record: its size and its text, a `word`, and for most an `analysis`.

    `speller.training.precomputed` writes them. Numbers have their low byte first.
    """

    def __init__(self, store: Precomputed, hash: int) -> None:
        self._store, self._hash, self._at, self._end = store, hash, 0, 0

    def open(self, start: int) -> int:
        """Move to the record at `start`, and return its end."""
        self._at, self._end = start, self._store._size
        size = self._take(1)
        self._end = min(self._at + size, self._end)
        return self._end

    def reads(self, text: str) -> bool:
        if self._take(1) != len(text):
            return False
        for letter in text:  # noqa: SIM110
            if self._take(1) != ord(letter):
                return False
        return True

    def sound(self) -> int:
        self._at = self._end - 2
        return self._take(2)

    def word(self, text: str) -> Word:
        flags, id, reader_id = self._take(1), self._take(2), self._take(2)
        if id >= self._store._ids:
            self._refuse()
        word = Word(text, self._hash, id, primitives.single_of_bits(self._take(4)))
        if reader_id < self._store._reader_ids:
            word._reader_id = reader_id
        word.known, word.offered = flags & 1 > 0, flags & 2 > 0
        word.listed, word.derived = flags & 4 > 0, flags & 8 > 0
        word.frequency = self._figure(_ZIPF_STEPS) if flags & 16 else 0.0
        word.edited = self._figure(_ZIPF_STEPS) if flags & 32 else 0.0
        word.foreign = self._figure(_ZIPF_STEPS) if flags & 64 else 0.0
        word.capitalised = self._figure(_SHARE_STEPS) if flags & 128 else 0.0
        return word

    def analysis(self, text: str) -> Analysis | None:
        """None for a record that is there only as another word's rival."""
        word = self.word(text)
        if self._at == self._end:
            return None
        gain, count = self._tenths(), self._take(1)
        return Analysis(word, tuple([self._rival() for _ in range(count)])).expect(gain)

    def _rival(self) -> Rival:
        """Its word has a record of its own, which this cursor visits."""
        start = self._take(4)
        at, end = self._at, self._end
        self.open(start)
        word = self._whole_word()
        self._at, self._end = at, end
        return Rival(word, self._take(1), self._take(1) / 10, self._tenths())

    def _whole_word(self) -> Word:
        length = self._take(1)
        if self._at + length > self._end:
            self._refuse()
        text = characters.latin1(self._store._bytes, self._at, self._at + length)
        self._at += length
        self._hash = hashes.word_hash(text)
        return self.word(text)

    def _take(self, size: int) -> int:
        if self._at + size > self._end:
            self._refuse()
        value = 0
        for place in range(size):
            value = value << 8 | self._store._bytes[self._at + size - 1 - place]
        self._at += size
        return value

    def _tenths(self) -> float:
        return (self._take(1) - 128) / 10

    def _figure(self, steps_per_unit: int) -> float:
        if (steps := self._take(1)) == _IN_FULL:
            return primitives.single_of_bits(self._take(4))
        return primitives.single(steps / steps_per_unit)

    def _refuse(self) -> None:
        raise damaged(self._store._folder, f"a record of {RECORDS} is out of range")
