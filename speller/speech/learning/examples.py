"""Recordings as the trainers take them, and the state that each labelled frame should be given."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from speller.speech.acoustics.features import Frames, mel_filters, normalise
from speller.speech.acoustics.phones import SILENCE, nearest, plain
from speller.speech.acoustics.search import STATES, Arc, Span

Targets = NDArray[np.int64]

_FILTERS = mel_filters()


class Example(NamedTuple):
    """A recording's power spectra, the grammar of its transcript and, once aligned, its phones.

    `weight` is how often it is heard in each pass over the examples, on average, and `gentleness`
    the share of those hearings in which it is hardly distorted.
    """

    spectra: Frames
    arcs: Sequence[Arc]
    spans: Sequence[Span] = ()
    weight: float = 1
    gentleness: float = 0

    def energies(self) -> Frames:
        """The energy in each mel band of each frame."""
        return self.spectra @ _FILTERS

    def features(self) -> Frames:
        """What the model hears of the recording."""
        return normalise(self.energies())

    def targets(self, phones: tuple[str, ...]) -> Targets:
        """Each frame's state. A phone's states share its frames evenly."""
        targets = np.full(len(self.spectra), STATES * phones.index(SILENCE))
        for phone, start, end in self.spans:
            firsts = [STATES * phones.index(sound) for sound in nearest(phone, phones)]
            states = np.add.outer(firsts, range(STATES)).ravel()
            places = (np.arange(end - start) + 0.5) / (end - start) * len(states)
            targets[start:end] = states[places.astype(int)]
        return targets


def inventory(examples: Sequence[Example]) -> tuple[str, ...]:
    """Silence, and the plain phones of the transcripts."""
    written = {phone for example in examples for arc in example.arcs for phone in arc.phones}
    return (SILENCE, *sorted({sound for phone in written for sound in plain(phone)} - {SILENCE}))
