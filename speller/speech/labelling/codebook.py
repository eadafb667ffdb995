"""Phone boundaries from the changes of a word's codebook vectors (Suárez and Oropeza, 2020).

Each frame is named after the nearest of four vectors learnt from the word itself. Runs of one name
that are too short are noise, and the rest are phones. It needs no model of any language, and has
an answer only when it finds as many segments as the word has phones. Start with `find_phones`.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, groupby
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from speller.speech.acoustics.features import (
    Frames,
    cepstra,
    mel_filters,
    power_spectra,
    with_deltas,
)
from speller.speech.acoustics.phones import SILENCE, is_affricate, is_plosive
from speller.speech.acoustics.search import Span
from speller.speech.audio import RATE, Samples

HOP = 0.002
K1, K2 = 11, 20
#: The values of k1 and k2 to try, in frames: the paper's defaults; the others that it tries
#: (section 3.1); and then, where it leaves the user to choose, all from 10 to 70 ms.
THRESHOLDS: tuple[tuple[Sequence[int], Sequence[int]], ...] = (
    ([K1], [K2]),
    ([6, 15], [10, 15, 25]),
    (range(5, 36), range(5, 36)),
)

_WINDOW = 0.02
_PAPER_RATE = 11_025
_BANDS, _CEPSTRA = 24, 15
_FLOOR = 1e-2  # Or the codebook spends its vectors on kinds of silence.
_LONGEST_BURST = 20
_SPLIT, _MAX_ROUNDS = 0.01, 50


class Run(NamedTuple):
    """Frames in a row with the same nearest vector. 1 and 3 are siblings, and so are 2 and 4."""

    length: int
    vector: int


def find_phones(samples: Samples, phones: Sequence[str]) -> list[Span] | None:
    """The frames of each phone of a word recorded between silences, if it is solved."""
    return solve(_join(Run(1, int(name)) for name in quantise(features(samples))), phones)


def features(samples: Samples) -> Frames:
    """Energy and 14 MFCCs, with their deltas and double deltas, of 20 ms every 2 ms."""
    spectra = power_spectra(samples, _WINDOW, HOP)
    bins = spectra.shape[1] * _PAPER_RATE // RATE  # Those that the paper's recordings had.
    energies = spectra[:, :bins] @ mel_filters(bins, _PAPER_RATE, _BANDS)
    return with_deltas(cepstra(np.log(energies + _FLOOR * energies.mean() + 1e-20), _CEPSTRA))


def quantise(vectors: Frames) -> NDArray[np.intp]:
    """Each frame's vector, 1 to 4, in a codebook grown by splitting (Linde, Buzo and Gray)."""
    codebook = vectors.mean(axis=0, keepdims=True)
    nearest = np.zeros(len(vectors), dtype=np.intp)
    nudge = _SPLIT * vectors.std(axis=0)
    for _ in range(2):
        codebook = np.vstack([codebook + nudge, codebook - nudge])
        for _ in range(_MAX_ROUNDS):
            before = nearest
            nearest = ((codebook**2).sum(axis=1) - 2 * vectors @ codebook.T).argmin(axis=1)
            for index in set(nearest.tolist()):
                codebook[index] = vectors[nearest == index].mean(axis=0)
            if np.array_equal(before, nearest):
                break
    return nearest + 1


def model_1(runs: Iterable[Run], k1: int = K1) -> list[Run]:
    """Siblings count as one vector, and a run of fewer than `k1` frames is noise."""
    return _without_noise(_join(Run(length, 2 - vector % 2) for length, vector in runs), k1)


def model_2(runs: Iterable[Run], k2: int = K2) -> list[Run]:
    """All four vectors count, and a run of fewer than `k2` frames is noise.

    The paper's text drops a run of exactly `k2` frames too, but its example "aji" keeps one.
    """
    return _without_noise(runs, k2)


def solve(runs: Sequence[Run], phones: Sequence[str]) -> list[Span] | None:
    """The mean boundaries of the first `THRESHOLDS` that give as many segments as expected."""
    expected = _expected_segments(phones)
    for k1s, k2s in THRESHOLDS:
        found = [*(model_1(runs, k1) for k1 in k1s), *(model_2(runs, k2) for k2 in k2s)]
        ends = [_ends(segments) for segments in found if len(segments) == len(expected)]
        if ends:
            # Note 3: a burst is sought at a change of vector, so prefer model 2 to a mean.
            chosen = ends[-1] if any(map(is_plosive, phones)) else np.mean(ends, axis=0).round()
            return list(_name(expected, [int(end) for end in chosen], runs))
    return None


def _expected_segments(phones: Sequence[str]) -> list[tuple[str, bool]]:
    """The phone that each segment should be, and whether it is the closure before that phone.

    A burst is too short for a segment, and hides in the silence before it (2.1.6). The hiss of ch
    is a segment, and so is its closure inside a word (2.1.7).
    """
    first, *rest = phones
    segments = [(first, True)] if is_plosive(first) else [(SILENCE, False), (first, False)]
    for phone in rest:
        segments += [(phone, True)] * is_affricate(phone) + [(phone, False)]
    return [*segments, (SILENCE, False)]


def _name(expected: list[tuple[str, bool]], ends: list[int], runs: Sequence[Run]) -> Iterator[Span]:
    """A span for each phone. Unlike the paper's labels, a closure is part of its consonant."""
    start = 0
    for index, ((phone, is_closure), end) in enumerate(zip(expected, ends, strict=True)):
        if is_plosive(phone):
            burst, release = _burst(runs, start, end, ends[index + 1])
            if is_closure:
                yield Span(SILENCE, start, burst)
                start = burst
            end = release
        elif is_closure:
            continue
        yield Span(phone, start, end)
        start = end


def _burst(runs: Sequence[Run], start: int, boundary: int, limit: int) -> tuple[int, int]:
    """The shorter of the two runs that meet where a closure ends, cut to the longest burst."""
    index = _ends(runs).index(boundary)
    left, right = runs[index].length, runs[index + 1].length
    if right < left and right <= _LONGEST_BURST and boundary + right < limit:
        return boundary, boundary + right
    return max(start + 1, boundary - min(left, _LONGEST_BURST)), boundary


def _without_noise(runs: Iterable[Run], shortest: int) -> list[Run]:
    """A short run takes the vector of the one before; at the start, of the one after."""
    runs = list(runs)
    vector = next((run.vector for run in runs if run.length >= shortest), 0)
    renamed = []
    for run in runs:
        vector = run.vector if run.length >= shortest else vector
        renamed.append(Run(run.length, vector))
    return _join(renamed)


def _join(runs: Iterable[Run]) -> list[Run]:
    groups = groupby(runs, key=lambda run: run.vector)
    return [Run(sum(run.length for run in group), vector) for vector, group in groups]


def _ends(runs: Iterable[Run]) -> list[int]:
    return list(accumulate(run.length for run in runs))
