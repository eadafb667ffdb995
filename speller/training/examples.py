"""Labelled feature rows for the default selector, and their compact stored form."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from speller.methods.boosted.analysis import Types
from speller.methods.boosted.batch import Batch
from speller.methods.boosted.features import extract
from speller.methods.boosted.memory import Keys, Memory
from speller.methods.boosted.method import matrix
from speller.methods.protocol import Labelled
from speller.pack.pack import Arrays
from speller.text.tokens import normalise

_SENTENCES_AT_ONCE = 2000


@dataclass(frozen=True)
class Examples:
    """By row: the features called `names`, the memory's keys, the label and a weight."""

    names: list[str]
    rows: NDArray[np.float32]
    keys: NDArray[np.uint32]
    right: NDArray[np.bool_]
    weights: NDArray[np.float32]

    @classmethod
    def of(cls, sentences: Sequence[Labelled], types: Types, weight: float = 1.0) -> "Examples":
        parts = []
        for first in range(0, max(1, len(sentences)), _SENTENCES_AT_ONCE):
            some = sentences[first : first + _SENTENCES_AT_ONCE]
            batch = Batch([sentence.tokens for sentence in some], types)
            columns, keys = extract(batch)
            rows, weights = matrix(columns, list(columns)), np.full(len(batch.rows), weight, "f")
            parts.append(cls(list(columns), rows, np.array(keys).T, _labels(batch, some), weights))
        return cls.joined(parts)

    @classmethod
    def joined(cls, parts: Sequence["Examples"]) -> "Examples":
        """All the rows, with the features of the first part, which may be an older release's."""
        names = parts[0].names
        return cls(
            names,
            np.concatenate([part.rows[:, list(map(part.names.index, names))] for part in parts]),
            np.concatenate([part.keys for part in parts]),
            np.concatenate([part.right for part in parts]),
            np.concatenate([part.weights for part in parts]),
        )

    def __getitem__(self, rows: Any) -> "Examples":
        parts = self.rows, self.keys, self.right, self.weights
        return Examples(self.names, *(part[rows] for part in parts))

    def with_memory(self, memory: Memory) -> "Examples":
        recalled = memory.features(Keys(*self.keys.T))
        rows = np.column_stack([self.rows, matrix(recalled, list(recalled))])
        return replace(self, names=[*self.names, *recalled], rows=rows)

    def to_arrays(self) -> Arrays:
        """Rounded, and column by column, so that they compress well."""
        steps = np.array([[256 if name.endswith("_share") else 32] for name in self.names])
        return {
            "features": np.array(self.names),
            "rows": (np.rint(self.rows.T * steps) / steps).astype(np.float16, order="C"),
            "keys": np.ascontiguousarray(self.keys.T),
            "right": self.right,
            "weights": self.weights.astype(np.float16),
        }

    @classmethod
    def from_arrays(cls, arrays: Arrays) -> "Examples":
        rows, weights = arrays["rows"].T.astype(np.float32), arrays["weights"].astype(np.float32)
        return cls(arrays["features"].tolist(), rows, arrays["keys"].T, arrays["right"], weights)


def _labels(batch: Batch, sentences: Sequence[Labelled]) -> NDArray[np.bool_]:
    owners = batch.sentences()[batch.site]
    starts, ends = (edge[batch.site] - batch.firsts[owners] for edge in (batch.starts, batch.ends))
    labels = []
    for candidate, owner, start, end in zip(batch.candidates(), owners, starts, ends, strict=True):
        meant, *rest = sentences[owner].gold[start:end]
        goes_on = "" in sentences[owner].gold[end : end + 1]
        labels.append(normalise(meant) == candidate and not any(rest) and not goes_on)
    return np.array(labels, bool)
