"""Which states of a Sphinx model stand for a phone between two others: its `mdef` file.

A senone is a state that several triphones share. pocketsphinx scores each at every frame.
"""

import struct
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

SILENCE = "SIL"
# A phone's position in its word, in the order of Sphinx's codes: inner, first, last, only.
_POSITIONS = "ibes"
_BINARY_ROW = np.dtype([("sequence", "<i4"), ("matrix", "<i4"), ("key", "u1", 4)])


class Triphones(NamedTuple):
    """A model's definition. The first rows of `senones` are the phones without context."""

    phones: dict[str, int]
    #: The row of `senones` for a position, a phone, its left and its right neighbour.
    rows: NDArray[np.int32]
    senones: NDArray[np.int32]

    def of_word(self, phones: Sequence[str], left: str, right: str) -> list[int]:
        """The senones of a word in order, between the phones `left` and `right`."""
        ids = [self.phones[phone] for phone in (left, *phones, right)]
        positions = [3] if len(phones) == 1 else [1, *[0] * (len(phones) - 2), 2]
        rows = self.rows[positions, ids[1:-1], ids[:-2], ids[2:]]
        senones: list[int] = self.senones[rows].ravel().tolist()
        return senones

    def of_phone(self, phone: str) -> NDArray[np.int32]:
        """The senones of a phone in any context."""
        return np.unique(self.senones[self.rows[:, self.phones[phone]]])

    def of_pauses(self) -> NDArray[np.int32]:
        """The senones of silence and of noise that is not speech."""
        rows = [row for phone, row in self.phones.items() if phone in (SILENCE, "+NSN+")]
        return self.senones[rows].ravel()


@lru_cache(maxsize=2)
def read_triphones(path: Path) -> Triphones:
    """Read a model definition, in binary or in text."""
    content = path.read_bytes()
    names, keys, senones = (_parse_binary if content[:4] == b"BMDF" else _parse_text)(content)
    count = len(names)
    own = np.full((len(_POSITIONS), count, count, count), -1, dtype=np.int32)
    own[tuple(keys.T)] = np.arange(count, len(senones))
    # As in pocketsphinx, a missing triphone is taken from another position, or loses its context.
    rows = own
    for fallback in (*own, np.arange(count, dtype=np.int32)[:, None, None]):
        rows = np.where(rows < 0, fallback, rows)
    return Triphones({name: row for row, name in enumerate(names)}, rows, senones)


_Parsed = tuple[list[str], NDArray[np.int32], NDArray[np.int32]]


def _parse_binary(content: bytes) -> _Parsed:
    offset = 12 + struct.unpack_from("<i", content, 8)[0]
    phones, triphones, states, _, _, _, sequences, _, nodes, _ = struct.unpack_from(
        "<10i", content, offset
    )
    *names, rest = content[offset + 40 :].split(b"\0", phones)
    offset = len(content) - len(rest)
    offset += -offset % 4 + 8 * nodes
    table = np.frombuffer(content, _BINARY_ROW, triphones, offset)
    senones = np.frombuffer(content, "<u2", sequences * states, offset + table.nbytes + 4)
    return (
        [name.decode() for name in names],
        table["key"][phones:].astype(np.int32),
        senones.reshape(-1, states)[table["sequence"]].astype(np.int32),
    )


def _parse_text(content: bytes) -> _Parsed:
    lines = (line.split() for line in content.decode().splitlines() if not line.startswith("#"))
    rows = [fields for fields in lines if fields[-1:] == ["N"]]
    ids = {row[0]: number for number, row in enumerate(rows) if row[1] == "-"}
    keys = [
        [_POSITIONS.index(row[3]), *(ids[name] for name in row[:3])] for row in rows[len(ids) :]
    ]
    senones = np.array([row[6:-1] for row in rows], dtype=np.int32)
    return list(ids), np.array(keys, dtype=np.int32).reshape(-1, 4), senones
