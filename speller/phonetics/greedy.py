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


def choose(sentences: Sentences, count: int) -> list[int]:
    """The positions of `count` sentences, each the one that brings the set closest to the ideal.

    The ideal corpus holds every triphone once. With c the triphone counts of the chosen set and
    x those of a sentence, adding the sentence changes the squared Euclidean distance by

        |c + x - 1|² - |c - 1|² = 2 c·x + Σ x(x - 2)

    Only c·x depends on the set, and a pick changes it only for the sentences that share a triphone
    with that pick. So the change is kept for every sentence and updated through an inverted index.
    Ties go to the earlier sentence.
    """
    owners, triphones = _flatten(sentences)
    size = len(sentences)
    pairs, repeats = np.unique(triphones * size + owners, return_counts=True)
    triphones, owners = np.divmod(pairs, max(size, 1))
    starts = np.searchsorted(triphones, np.arange(triphones.max(initial=0) + 2))
    change = np.bincount(owners, repeats * (repeats - 2), size).astype(np.float64)
    growth = 2.0 * repeats

    chosen: list[int] = []
    for _ in range(min(count, size)):
        best = int(change.argmin())
        chosen.append(best)
        change[best] = np.inf
        for triphone in sentences[best]:
            holders = slice(starts[triphone], starts[triphone + 1])
            change[owners[holders]] += growth[holders]
    return chosen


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
