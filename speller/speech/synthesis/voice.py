"""A voice: diphones as WORLD parameters, joined by overlapping. Start with `Voice.render`.

A diphone is no recording, but the average effect that each of two phones has on the other. A phone
is made of its own average and the two diphones that it belongs to, so no join can be heard.
"""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from speller import extras
from speller.files import atomic_bytes
from speller.speech.audio import RATE, Samples
from speller.speech.synthesis.prosody import Target

Table = NDArray[np.floating[Any]]

SHIPPED = Path(__file__).with_name("es-MX.npz")
#: The moments of a phone that are stored, evenly spread.
POINTS = 10
#: A moment is this many coefficients of the spectral envelope, and then the aperiodicity.
ENVELOPE = 36

_STEP = 0.005
_FFT_SIZE = 1024
_SHARPENING = 1.25  # Averaging blurs the formants.
_FADE = 0.04
_VOICELESS = ("p", "t", "k", "tS", "f", "s", "x")


class Voice(NamedTuple):
    """The tables are indexed by phone, then by what affects it, then by moment and parameter."""

    phones: tuple[str, ...]
    durations: Table  # In seconds, before the syllable's factor.
    pitch: float  # In hertz.
    averages: Table  # Unstressed and stressed.
    after: Table  # Each phone on the left.
    before: Table  # Each phone on the right.

    def render(self, targets: Sequence[Target], pitch: float) -> Samples:
        """The samples of one phrase, which starts and ends with a pause, around `pitch` hertz."""
        world = extras.load("speech", "pyworld")
        edges = np.cumsum([0, *(target.seconds for target in targets)])
        times = np.arange(0, edges[-1], _STEP)
        frames = self._frames(targets, edges, times)
        frames[:, 2:ENVELOPE] *= _SHARPENING
        envelope, aperiodicity = map(np.ascontiguousarray, np.hsplit(frames, [ENVELOPE]))
        voiced = np.array([target.phone not in _VOICELESS for target in targets])
        voiced[[0, -1]] = voiced[[1, -2]]
        tune = [value for target in targets[1:-1] for value in target.pitch]
        places = np.interp(np.arange(3, len(tune) + 3) / 2, range(len(edges)), edges)
        samples = world.synthesize(
            pitch
            * _smooth(np.interp(times, places, tune), 11)
            * voiced[edges.searchsorted(times, "right") - 1],
            world.decode_spectral_envelope(envelope, RATE, _FFT_SIZE),
            world.decode_aperiodicity(np.minimum(aperiodicity, -1), RATE, _FFT_SIZE),
            RATE,
            1000 * _STEP,
        )
        audible = [edges[1] - _FADE, edges[1], edges[-2], edges[-2] + _FADE]
        gain = np.interp(np.arange(len(samples)) / RATE, audible, [0, 1, 1, 0])
        return np.asarray(samples * gain, dtype=np.float32)

    def save(self, path: Path) -> None:
        """Write the voice as one NumPy archive."""
        arrays = self._asdict()
        for name in "after", "before":
            arrays[name] = (np.round(arrays[name] * 256) / 256).astype(np.float16)
        with atomic_bytes(path) as file:
            np.savez_compressed(file, **arrays)

    def _frames(self, targets: Sequence[Target], edges: Table, times: Table) -> Table:
        indexes = np.array([self.phones.index(target.phone) for target in targets])
        own, stress = indexes[1:-1], [int(target.is_stressed) for target in targets[1:-1]]
        moments = (
            self.averages[own, stress]
            + self.after[own, indexes[:-2]]
            + self.before[own, indexes[2:]]
        )
        shares = (np.arange(POINTS) + 0.5) / POINTS
        places = (edges[1:-2, None] + np.diff(edges)[1:-1, None] * shares).ravel()
        tracks = moments.reshape(len(places), -1).T
        return np.column_stack([_smooth(np.interp(times, places, track), 3) for track in tracks])


@cache
def load_voice(path: Path = SHIPPED) -> Voice:
    """The voice that `Voice.save` wrote."""
    with np.load(path) as arrays:
        fields = dict(arrays)
    return Voice(tuple(fields.pop("phones").tolist()), pitch=float(fields.pop("pitch")), **fields)


def _smooth(track: Table, width: int) -> Table:
    window = np.hanning(width + 2)[1:-1]
    return np.convolve(np.pad(track, width // 2, mode="edge"), window / window.sum(), "valid")
