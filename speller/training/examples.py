"""Labelled feature rows for the default selector, and their compact stored form."""

from array import array
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from speller.methods.boosted import features, memory
from speller.methods.boosted.features import Habits, Row
from speller.methods.boosted.lines import Site
from speller.methods.boosted.memory import Keys, Memory
from speller.methods.boosted.sites import Context
from speller.methods.boosted.tiers import READER
from speller.methods.protocol import Labelled, Tokens
from speller.pack.pack import Arrays
from speller.text.tokens import normalise

_KEYS = 6
# The memory changes with the labelled corpus, so its features are added last, from the keys.
_MEMORY_NAMES = [name for name in READER.names() if name.startswith("seen_")]
_NAMES = [name for name in READER.names() if name not in _MEMORY_NAMES]


class Pair(NamedTuple):
    """The least that is `Labelled`."""

    tokens: Tokens
    gold: Tokens


@dataclass(frozen=True)
class Examples:
    """By row: the features called `names`, the memory's keys, the label and a weight."""

    names: list[str]
    rows: NDArray[np.float32]
    keys: NDArray[np.uint32]
    right: NDArray[np.bool_]
    weights: NDArray[np.float32]

    @classmethod
    def of(cls, sentences: Sequence[Labelled], context: Context, weight: float = 1.0) -> "Examples":
        row, values, keys, right = Row(), array("f"), array("I"), []
        for sentence in sentences:
            line = context.line(sentence.tokens)
            habits = Habits(line)
            for site in context.sites(line):
                meant = _meant(sentence, site)
                context.score_ngrams(site, line)
                context.score_reader(site, line)
                for contender in site.contenders:
                    features.describe(row, line, habits, site, contender)
                    features.add_ngrams(row, site, contender)
                    features.add_reader(row, site, contender)
                    values += row.array[: row.size]
                    keys.extend(memory.keys_of(line, site, contender).as_tuple())
                    right.append(contender.rival.word.text == meant)
        return cls(
            _NAMES,
            np.array(values, np.float32).reshape(-1, len(_NAMES)),
            np.array(keys, np.uint32).reshape(-1, _KEYS),
            np.array(right, bool),
            np.full(len(right), weight, np.float32),
        )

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

    def feature(self, name: str) -> NDArray[np.float32]:
        return self.rows[:, self.names.index(name)]

    def only(self, names: Sequence[str]) -> "Examples":
        """With no features but those among `names`."""
        columns = [column for column, name in enumerate(self.names) if name in names]
        return replace(self, names=[self.names[c] for c in columns], rows=self.rows[:, columns])

    def with_memory(self, recalled: Memory) -> "Examples":
        row, values = Row(), array("f")
        for keys in self.keys.tolist():
            row.size = 0
            recalled.describe(row, Keys(*keys))
            values += row.array[: row.size]
        more = np.array(values, np.float32).reshape(-1, len(_MEMORY_NAMES))
        return replace(self, names=self.names + _MEMORY_NAMES, rows=np.hstack([self.rows, more]))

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


def _meant(sentence: Labelled, site: Site) -> str | None:
    """What the site's tokens should read, or None if they are part of a longer mistake."""
    meant, *rest = sentence.gold[site.start : site.end]
    goes_on = "" in sentence.gold[site.end : site.end + 1]
    return None if any(rest) or goes_on else normalise(meant)
