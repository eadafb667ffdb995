"""What labelled sentences taught, as counts: of corrections, of edits, of words and word pairs.

Everything is counted under a 32-bit hash, so the only text kept is the corrections, which become
candidates. `speller.training.memory` does the counting. Start at `Memory.describe`.
"""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from speller.methods.boosted.features import Row
from speller.methods.boosted.lines import Contender, Line, Site
from speller.pack import hashes
from speller.pack.checks import require, shaped
from speller.pack.hashes import Counts

DOMAIN = "domain.npz"
"""The memory of unlabelled text, in a pack that `adapt` made."""

KINDS = _CORRECTION, _WRONG, _EDIT, _WORD, _BIGRAM = 1, 2, 3, 4, 5
"""What is counted: a typed word with its correction, a word as wrong, an edit, a word as right,
and a pair of right words."""


class Keys:
    """The hashes of the typed word, the candidate, the neighbours and the edit.

    `mistyped` is `typed`, or 0 where past corrections of the word must not count.
    """

    def __init__(
        self, typed: int, candidate: int, left: int, right: int, edit: int, mistyped: int
    ) -> None:
        self.typed, self.candidate, self.left, self.right = typed, candidate, left, right
        self.edit, self.mistyped = edit, mistyped

    def as_tuple(self) -> tuple[int, ...]:
        return self.typed, self.candidate, self.left, self.right, self.edit, self.mistyped


def keys_of(line: Line, site: Site, contender: Contender) -> Keys:
    typed, rival = site.typed.word, contender.rival
    difference = rival.difference(typed)
    left, right = line.at(site.start - 1).reading, line.at(site.end).reading
    keys = Keys.__new__(Keys)  # `__init__` would make a Python object of each number
    keys.typed, keys.candidate, keys.edit = typed.hash, rival.word.hash, difference.edit
    keys.left, keys.right = left.hash, right.hash
    # Between two real words that differ in an accent only the context can tell, however often a
    # corpus corrected one to the other.
    keys.mistyped = 0 if typed.known and not difference.distance else typed.hash
    return keys


class Memory:
    """`counts` go by the sorted `keys`. `corrections` maps typed words to their habitual ones."""

    def __init__(
        self, keys: NDArray[Any], counts: NDArray[Any], corrections: dict[str, list[str]]
    ) -> None:
        self.keys, self.counts = keys, shaped(counts, np.int32, len(keys))
        require((counts >= 0).all(), "a count is negative")
        self.corrections = corrections
        self._table = Counts(shaped(keys, np.uint32, None), self.counts)

    @staticmethod
    def from_arrays(arrays: Mapping[str, NDArray[Any]]) -> Memory:
        stored = json.loads(arrays["corrections"].tobytes())
        corrections = {typed: list(map(str, meant)) for typed, meant in stored.items()}
        return Memory(arrays["memory_keys"], arrays["memory_counts"], corrections)

    def to_arrays(self) -> dict[str, NDArray[Any]]:
        corrections = np.frombuffer(json.dumps(self.corrections).encode(), np.uint8)
        return {"memory_keys": self.keys, "memory_counts": self.counts, "corrections": corrections}

    def joined(self, other: Memory) -> Memory:
        keys, places = np.unique(np.concatenate([self.keys, other.keys]), return_inverse=True)
        counts = np.bincount(places, np.concatenate([self.counts, other.counts]))
        return Memory(keys, counts.astype(np.int32), other.corrections | self.corrections)

    def expect(self, keys: Keys) -> None:
        """Send for the counts that `describe` will read."""
        self._expect(hashes.pair_hash(keys.mistyped, keys.candidate), _CORRECTION)
        self._expect(keys.mistyped, _WRONG)
        self._expect(keys.edit, _EDIT)
        self._expect_uses(keys.left, keys.typed, keys.right)
        self._expect_uses(keys.left, keys.candidate, keys.right)

    def describe(self, row: Row, keys: Keys) -> None:
        """Add the memory's features to `row`."""
        corrected = self._count(hashes.pair_hash(keys.mistyped, keys.candidate), _CORRECTION)
        wrong = self._count(keys.mistyped, _WRONG)
        kept, used = self._count(keys.typed, _WORD), self._count(keys.candidate, _WORD)
        row.put("seen_corrected", min(corrected, 3))
        row.put("seen_share", (corrected + 0.01) / (wrong + kept + 0.5))
        row.put("seen_kept", min(kept, 3))
        row.put("seen_candidate", _magnitude(used))
        row.put("seen_edit", _magnitude(self._count(keys.edit, _EDIT)))
        row.put("seen_gain", (used + 0.5) / (kept + 0.5))
        left, right = keys.left, keys.right
        row.put("seen_left", self._pairs(left, keys.candidate) / self._pairs(left, keys.typed))
        row.put("seen_right", self._pairs(keys.candidate, right) / self._pairs(keys.typed, right))

    def _pairs(self, first: int, second: int) -> float:
        return self._count(hashes.pair_hash(first, second), _BIGRAM) + 0.5

    def _count(self, subject: int, kind: int) -> int:
        return self._table.of(hashes.pair_hash(subject, kind))

    def _expect_uses(self, left: int, word: int, right: int) -> None:
        self._expect(word, _WORD)
        self._expect(hashes.pair_hash(left, word), _BIGRAM)
        self._expect(hashes.pair_hash(word, right), _BIGRAM)

    def _expect(self, subject: int, kind: int) -> None:
        self._table.expect(hashes.pair_hash(subject, kind))


def _magnitude(count: int) -> int:
    """The number of binary digits: coarse enough not to name one word."""
    digits = 0
    while count >> digits:
        digits += 1
    return digits
