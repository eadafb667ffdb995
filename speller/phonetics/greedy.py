"""Greedy choice of the sentences whose triphones, taken together, are closest to uniform.

The method is that of Mendonça et al., "A method for the extraction of phonetically-rich triphone
sentences". Sentences are sequences of triphone numbers here; `rich.py` deals with the text.
Read `choose` first.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain

import numpy as np
from numpy.typing import NDArray

Sentences = Sequence[Sequence[int]]

# How often the ideal corpus holds each triphone. The paper leaves its size open; a smaller one
# favours short sentences without repeats, and a larger one more types at the cost of repeats.
# Eighths are exact in floating point, so equal distances stay equal.
IDEAL_COUNT = 1.875


def choose(sentences: Sentences, count: int, *, revisions: int = 2) -> list[int]:
    """The positions of `count` sentences, each the one that brings the set closest to the ideal.

    That is the paper's choice. A revision then takes each pick out in turn and picks again, since
    the early ones were made without knowing the later. Ties go to the earlier sentence.
    """
    distances = _Distances(sentences)
    chosen = [distances.pick() for _ in range(min(count, len(sentences)))]
    for _ in range(revisions):
        for turn, position in enumerate(chosen):
            distances.put_back(position)
            chosen[turn] = distances.pick()
    return chosen


class _Distances:
    """What adding each sentence would do to the chosen set's distance from the ideal corpus.

    With c the set's triphone counts, x a sentence's and k the ideal count, the squared Euclidean
    distance changes by

        |c + x - k|² - |c - k|² = 2 c·x + Σ x(x - 2k)

    Only c·x depends on the set, and a pick changes it only for the sentences that share a triphone
    with that pick. An inverted index finds those.
    """

    def __init__(self, sentences: Sentences) -> None:
        size = len(sentences)
        owners, triphones = _flatten(sentences)
        pairs, repeats = np.unique(triphones * size + owners, return_counts=True)
        triphones, self._owners = np.divmod(pairs, max(size, 1))
        self._sentences = sentences
        self._starts = np.searchsorted(triphones, np.arange(triphones.max(initial=0) + 2))
        self._growth = 2.0 * repeats
        alone = repeats * (repeats - 2 * IDEAL_COUNT)
        self._change = np.bincount(self._owners, alone, size).astype(np.float64)
        self._barred = np.zeros(size)

    def pick(self) -> int:
        best = int((self._change + self._barred).argmin())
        self._barred[best] = np.inf
        self._update(best, np.add)
        return best

    def put_back(self, position: int) -> None:
        self._barred[position] = 0
        self._update(position, np.subtract)

    def _update(self, position: int, operation: np.ufunc) -> None:
        for triphone in self._sentences[position]:
            holders = slice(self._starts[triphone], self._starts[triphone + 1])
            owners = self._owners[holders]
            self._change[owners] = operation(self._change[owners], self._growth[holders])


def preselect(sentences: Sentences, count: int) -> list[int]:
    """The positions of the `count` richest sentences, richest first.

    A sentence's richness is the sum of the reciprocal probabilities of its triphones.
    """
    owners, triphones = _flatten(sentences)
    reciprocal = len(triphones) / np.bincount(triphones)[triphones]
    richness = np.bincount(owners, reciprocal, len(sentences))
    return [int(position) for position in np.argsort(-richness, kind="stable")[:count]]


def _flatten(sentences: Sentences) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """For each triphone token, the position of its sentence and its number."""
    lengths = np.fromiter(map(len, sentences), np.int64, len(sentences))
    owners = np.repeat(np.arange(len(sentences), dtype=np.int64), lengths)
    return owners, np.fromiter(chain.from_iterable(sentences), np.int64, len(owners))
