"""The `Type`s of the lexicon's commonest strings, right or wrong, worked out when a pack is built.

They only save time: a pack without them gives the same results. Only shipped packs have them, so
their layout may change with the code.
"""

from collections.abc import Iterable
from itertools import accumulate

import marisa_trie
import numpy as np

from speller.features.records import CANDIDATE, CASELESS_SIZE, Type
from speller.pack.pack import Pack

FILES = KEYS, OFFSETS, RECORDS = "prepared.marisa", "prepared-offsets.npy", "prepared-records.npy"


class Prepared:
    def __init__(self, pack: Pack) -> None:
        self._number = marisa_trie.Trie().mmap(str(pack.path(KEYS))).get
        self._offsets, self._records = (
            np.load(pack.path(name), mmap_mode="r").data for name in (OFFSETS, RECORDS)
        )

    def get(self, word: str) -> Type | None:
        number = self._number(word)
        if number is None:
            return None
        stored = self._records[self._offsets[number] : self._offsets[number + 1]].tobytes()
        if len(stored) == CASELESS_SIZE:
            return stored, word, word, [], b""
        end = CASELESS_SIZE + stored[CASELESS_SIZE - 1] * CANDIDATE.itemsize
        reading, *words = stored[end:].decode().split("\t")
        return stored[:CASELESS_SIZE], word, reading or word, words, stored[CASELESS_SIZE:end]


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
