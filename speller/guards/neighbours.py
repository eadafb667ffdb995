"""How common a word is in each of ten languages: one memory-mapped table that serves every pack.

A row holds a word's 48-bit key, and then one byte a language. The rows are sorted, and each
lies at the slot that its key points to or soon after it, so a word is found in one read of memory.
`lexicon/languages.py` is the recipe.
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from speller.errors import PackError
from speller.guards.facts import TABLES
from speller.kernel import primitives
from speller.pack.checks import require, shaped

FOLDER = TABLES
FILE = "neighbours.npy"

LANGUAGES = ("pt", "es", "gl", "en", "fr", "it", "ca", "de", "nl", "ro")
STEPS_PER_ZIPF = 10
_KEY_BYTES, _ROW_BYTES = 6, 16
# No key has its slot among these last rows. The very last stands for every unseen word.
_SPARE_ROWS = 256
_UNSEEN = bytes([15] * len(LANGUAGES))
_SLOTS_PER_WORD = 1.15
_LOW_48, _MIX = 0xFFFFFFFFFFFF, 0x9E3779B97F4B


def _key_of(word: str) -> int:
    key = 0
    for letter in word:
        code = ord(letter)
        key = ((key ^ key >> 24) + code) * _MIX & _LOW_48
    return key


def _slot_of(key: int, slots: int) -> int:
    return (key >> 16) * slots >> 32


class Neighbours:
    def __init__(self, path: Path) -> None:
        self._rows = shaped(np.load(path, mmap_mode="r"), np.uint8, None, _ROW_BYTES)
        require(len(self._rows) > _SPARE_ROWS, "it has no words")
        self._bytes = primitives.uint8s(self._rows)
        self.unseen, self._slots = len(self._rows) - 1, len(self._rows) - _SPARE_ROWS

    def row(self, word: str) -> int:
        """The row of a lower-case word, or `unseen`."""
        key = _key_of(word)
        row = _slot_of(key, self._slots)
        while row < self.unseen and self._key(row) < key:
            row += 1
        return row if self._key(row) == key else self.unseen

    def frequency(self, row: int, language: int) -> int:
        """In steps of a Zipf. `language` is a place in `LANGUAGES`."""
        return self._bytes[row * _ROW_BYTES + _KEY_BYTES + language]

    def _key(self, row: int) -> int:
        return primitives.eight_bytes(self._bytes, row * _ROW_BYTES) & _LOW_48


def lay_out(frequencies: Mapping[str, bytes]) -> NDArray[np.uint8]:
    """The table of these words. A row that no word takes repeats the next."""
    slots = int(_SLOTS_PER_WORD * len(frequencies)) + 1
    rows: list[bytes] = []
    for key, row in sorted([(_key_of(word), row) for word, row in frequencies.items()]):
        rows += [key.to_bytes(_KEY_BYTES, "little") + row] * max(
            1, _slot_of(key, slots) + 1 - len(rows)
        )
    require(len(rows) < slots + _SPARE_ROWS, "the last words do not fit")
    rows += [b"\xff" * _KEY_BYTES + _UNSEEN] * (slots + _SPARE_ROWS - len(rows))
    return np.frombuffer(b"".join(rows), np.uint8).reshape(-1, _ROW_BYTES)


@cache
def open_table() -> Neighbours:
    try:
        return Neighbours(FOLDER / FILE)
    except (OSError, ValueError, EOFError) as error:
        raise PackError(
            f"the table of languages in {FOLDER} is missing or damaged ({error}); "
            "reinstall the package"
        ) from None
