"""Say how a candidate differs from the typed word."""

from __future__ import annotations

from speller.candidates.alignment import Letters

_EDIT_MIX, _LOW_32 = 1000003, 0xFFFFFFFF
_FAR = 60


class Difference:
    """The accent-blind `distance` with swaps, the `missing` and `spurious` accents, the lengths of
    the common `start` and `end`, and a hash of the `edit` between them."""

    def __init__(self, typed: str, meant: str) -> None:
        self.missing = self.spurious = self.start = self.end = self.edit = 0
        self.distance = _FAR
        self._compare(Letters(typed), Letters(meant))

    def _compare(self, typed: Letters, meant: Letters) -> None:
        if not (typed.fits and meant.fits):
            return
        self.distance = _blind_distance(typed, meant)
        self.missing, self.spurious = meant.accents_beyond(typed), typed.accents_beyond(meant)
        a, b = typed.bare, meant.bare
        if not self.distance:
            a, b = typed.written, meant.written
        start, end, shorter = 0, 0, min(typed.length, meant.length)
        while start < shorter and a[start + 1] == b[start + 1]:
            start += 1
        while start + end < shorter and a[typed.length - end] == b[meant.length - end]:
            end += 1
        edit = 0 if end else 1
        for i in range(start, typed.length - end):
            edit = (edit * _EDIT_MIX + a[i + 1]) & _LOW_32
        edit = (edit * _EDIT_MIX + ord(">")) & _LOW_32
        for i in range(start, meant.length - end):
            edit = (edit * _EDIT_MIX + b[i + 1]) & _LOW_32
        self.start, self.end, self.edit = start, end, edit


def _blind_distance(typed: Letters, meant: Letters) -> int:
    a, b = typed.bare, meant.bare
    table = [0] * 192  # three rows, which take turns
    row, above, earlier = 0, 64, 128
    for i in range(typed.length + 1):
        table[i] = i
    for j in range(1, meant.length + 1):
        row, above, earlier = earlier, row, above
        table[row] = j
        for i in range(1, typed.length + 1):
            kept = table[above + i - 1] + (0 if a[i] == b[j] else 1)
            table[row + i] = min(kept, table[above + i] + 1, table[row + i - 1] + 1)
            if i > 1 and j > 1 and a[i] == b[j - 1] and a[i - 1] == b[j]:
                table[row + i] = min(table[row + i], table[earlier + i - 2] + 1)
    return table[row + typed.length]
