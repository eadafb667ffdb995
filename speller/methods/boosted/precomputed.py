"""The `Type`s of the lexicon's commonest strings, right or wrong, worked out when a pack is built.

They only save time: a pack without them gives the same results. Only shipped packs have them, so
their layout may change with the code.
"""

from collections.abc import Iterable
from itertools import accumulate

import marisa_trie
import numpy as np

from speller.methods.boosted.records import CANDIDATE, CASELESS_SIZE, TOKEN, Type
from speller.pack.pack import Pack

FILES = KEYS, OFFSETS, RECORDS = "prepared.marisa", "prepared-offsets.npy", "prepared-records.npy"
_SIZE, _ROW_SIZE = TOKEN.itemsize, CANDIDATE.itemsize


class Prepared:
    def __init__(self, pack: Pack) -> None:
        self._number = marisa_trie.Trie().mmap(str(pack.path(KEYS))).get
        self._offsets, self._records = (
            np.load(pack.path(name), mmap_mode="r").data for name in (OFFSETS, RECORDS)
        )

    def get(self, word: str) -> Type | None:
        if not (stored := self.stored(word)):
            return None
        if len(stored) == _SIZE:
            return stored, word, word, (), b""
        end = _SIZE + stored[CASELESS_SIZE - 1] * _ROW_SIZE
        reading, *words = stored[end:].decode().split("\t")
        return stored[:_SIZE], word, reading or word, tuple(words), stored[_SIZE:end]

    def stored(self, word: str) -> bytes:
        """All that is stored for `word`, which starts with its record. Empty if nothing is."""
        try:
            number = self._number(word)
        except UnicodeEncodeError:  # a lone surrogate
            return b""
        if number is None:
            return b""
        return bytes(self._records[self._offsets[number] : self._offsets[number + 1]])


def write_prepared(pack: Pack, types: Iterable[Type]) -> None:
    stored = {
        word: record + rows + "\t".join([reading * (reading != word), *words]).encode()
        for record, word, reading, words, rows in types
    }
    keys = marisa_trie.Trie(stored)
    records = [stored[keys.restore_key(number)] for number in range(len(keys))]
    keys.save(str(pack.folder / KEYS))
    np.save(pack.folder / OFFSETS, np.array([0, *accumulate(map(len, records))], np.uint32))
    np.save(pack.folder / RECORDS, np.frombuffer(b"".join(records), np.uint8))
