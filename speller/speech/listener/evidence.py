"""How well each variant of a word fits the recording. Start with `weigh`.

The decoder names only its winner, and a verdict needs to know by how much it won. So every
variant is aligned once more on the decoder's own scores, between the neighbours that it chose.
A cost is in nats below the best of all the model's states, so it compares across recordings.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from speller.speech.listener.decoder import SCORE_UNIT, Decoding, Span
from speller.speech.listener.triphones import SILENCE
from speller.speech.listener.variants import Variant

Floats = NDArray[np.float32]
Indexes = NDArray[np.intp]

# In a chain of senones, the state of a pause. It alone may be skipped.
_PAUSE = -1
# A word said alone is drawn out. Its last phone is held, this many frames a state at least, unless
# it is a stop. Then comes a breath or the stop's release, which would pass for an s or a vowel.
_HELD_FRAMES = 3
_STOPS = frozenset("PTKBDG")
_RELEASE_COST = 1.0


class Fit(NamedTuple):
    """A variant, aligned with the recording."""

    variant: Variant
    #: Of the word together with its neighbours, which is the same stretch for every variant.
    total: float
    #: For each phone, its number of frames and its cost per frame.
    frames: Indexes
    costs: Floats


def weigh(decoding: Decoding, place: int, choices: Sequence[Variant]) -> list[Fit]:
    """The fit of each of `choices` as word number `place`, except those with no room there."""
    spans = decoding.spans
    start = spans[place - 1].start if place else 0
    end = spans[place + 1].end if place + 1 < len(spans) else len(decoding.costs)
    chains = [_chain(decoding, place, variant) for variant in choices]
    lengths = np.array([len(chain) for chain in chains])
    states = np.array([chain + [0] * (lengths.max() - len(chain)) for chain in chains])
    costs = decoding.costs[start:end, states] * np.float32(SCORE_UNIT)
    costs[:, states == _PAUSE] = pause_costs(decoding)[start:end, None]
    if len(spans) == 1:
        releases = {
            last: _release_costs(decoding, last) for last in {v.phones[-1] for v in choices}
        }
        for row, variant in enumerate(choices):
            costs[:, row, lengths[row] - 1] = releases[variant.phones[-1]]
    totals, paths = _align(costs, states == _PAUSE, lengths)

    fits = []
    for row in np.flatnonzero(np.isfinite(totals)).tolist():
        variant, path = choices[row], paths[:, row]
        opening, closing = np.flatnonzero(states[row] == _PAUSE)
        own = np.flatnonzero((opening < path) & (path < closing))
        phones = (path[own] - opening - 1) // decoding.triphones.senones.shape[1]
        phones = phones.clip(max=len(variant.phones) - 1)
        frames = np.bincount(phones)
        means = np.bincount(phones, costs[own, row, path[own]]) / frames
        fits.append(Fit(variant, float(totals[row]), frames, means.astype(np.float32)))
    return fits


def pause_costs(decoding: Decoding) -> Floats:
    """What it costs to call each frame a pause."""
    best = decoding.costs[:, decoding.triphones.of_pauses()].min(axis=1)
    return np.asarray(best * SCORE_UNIT, dtype=np.float32)


def _release_costs(decoding: Decoding, last: str) -> Floats:
    """What it costs to call each frame the pause after a lone word that ends in `last`."""
    senones = np.concatenate([*map(decoding.triphones.of_phone, {"HH"} | {last} & _STOPS)])
    release = decoding.costs[:, senones].min(axis=1) * SCORE_UNIT + _RELEASE_COST
    return np.asarray(np.minimum(release, pause_costs(decoding)), dtype=np.float32)


def _chain(decoding: Decoding, place: int, variant: Variant) -> list[int]:
    """The senones of the word before, a pause, the variant, a pause and the word after."""
    spans = dict(enumerate(decoding.spans))
    spans[place] = spans[place]._replace(phones=variant.phones)

    def senones(span: Span | None, before: Span | None, after: Span | None) -> list[int]:
        if not span:
            return []
        left = before.phones[-1] if before and before.end == span.start else SILENCE
        right = after.phones[0] if after and after.start == span.end else SILENCE
        return decoding.triphones.of_word(span.phones, left, right)

    before, own, after = (
        senones(spans.get(index), spans.get(index - 1), spans.get(index + 1))
        for index in (place - 1, place, place + 1)
    )
    if len(spans) == 1 and variant.phones[-1] not in _STOPS:
        states = decoding.triphones.senones.shape[1]
        own[-states:] = np.repeat(own[-states:], _HELD_FRAMES).tolist()
    return [*before, _PAUSE, *own, _PAUSE, *after]


def _align(costs: Floats, optional: NDArray[np.bool_], lengths: Indexes) -> tuple[Floats, Indexes]:
    """Viterbi on all chains at once: each one's least cost, and its state at each frame.

    `costs` is by frame, chain and state. A path stays, moves on, or jumps an `optional` state.
    """
    frames, count, width = costs.shape
    rows = np.arange(count)
    jump = np.where(np.roll(optional, 1, axis=1), np.float32(0), np.float32(np.inf))
    # State s is in column s + 2, so that those before the first need no special case.
    best = np.full((frames + 1, count, width + 2), np.inf, dtype=np.float32)
    best[0, :, 1] = 0
    for earlier, now, cost in zip(best, best[1:], costs, strict=False):
        entry = np.minimum(earlier[:, 1:-1], earlier[:, :-2] + jump)
        now[:, 2:] = np.minimum(earlier[:, 2:], entry) + cost

    state = lengths - 1
    state -= optional[rows, state] & (best[-1, rows, state + 1] < best[-1, rows, state + 2])
    totals = best[-1, rows, state + 2]
    paths = np.empty((frames, count), dtype=np.intp)
    ways_back = np.array([[2], [1], [0]])
    for frame in reversed(range(frames)):
        paths[frame] = state
        ways = best[frame, rows, state + ways_back]
        ways[2] += jump[rows, state]
        state = state - ways.argmin(axis=0)
    return totals, paths
