"""Make a few voices stand for many: `distort` hears a recording anew each time it is called.

All of it works on power spectra, which costs far less than filtering samples.
"""

from itertools import pairwise

import numpy as np
from numpy.random import Generator

from speller.speech.acoustics.features import BANDS, Frames, is_loud, mel_filters, normalise
from speller.speech.acoustics.search import STATES
from speller.speech.audio import RATE
from speller.speech.learning.examples import Example, Targets

_VOCAL_TRACTS = [mel_filters(warp=warp) for warp in np.geomspace(0.8, 1.22, 21)]
_SIMILAR_TRACTS = _VOCAL_TRACTS[6:15]
_HERTZ = np.linspace(0, RATE / 2, len(_VOCAL_TRACTS[0]))
_RIPPLES = np.cos(np.pi * np.outer(np.arange(1, 7), np.linspace(0, 1, BANDS)))
_KEPT_SILENCE, _SWELL = 30, 30  # In frames.


def distort(example: Example, targets: Targets, random: Generator) -> tuple[Frames, Targets]:
    """The features and targets of another speaker, at another pace, in another room."""
    chosen = _choose_frames(targets, random)
    is_gentle = example.gentleness and random.random() < example.gentleness
    features = (_similar_voice if is_gentle else _any_voice)(example.spectra[chosen], random)
    return _mask(features, random), targets[chosen]


def _similar_voice(spectra: Frames, random: Generator) -> Frames:
    filters = _SIMILAR_TRACTS[random.integers(len(_SIMILAR_TRACTS))]
    return normalise(spectra @ filters * _colour(random, 0.5))


def _any_voice(spectra: Frames, random: Generator) -> Frames:
    filters = _VOCAL_TRACTS[random.integers(len(_VOCAL_TRACTS))]
    energies = spectra @ filters * _colour(random, 1.1) * _effort(len(spectra), random)
    if random.random() < 0.15:
        energies = _overload(energies, random)
    if random.random() < 0.25:
        energies = _reverberate(energies, random)
    if random.random() < 0.6:
        energies = energies + _noise(energies, random)
    if random.random() < 0.35:
        energies = energies * _telephone(random)
    contrast = random.uniform(0.85, 1.15)
    return contrast * normalise(energies.astype(np.float32))


def _choose_frames(targets: Targets, random: Generator) -> Targets:
    """Frames at another pace, with less silence around them, and sometimes in another order.

    Shuffling runs of phones keeps the network from learning the few words that it hears.
    """
    speech = np.flatnonzero(targets >= STATES)
    before, after = random.integers(_KEPT_SILENCE, size=2) * random.choice([1, 3], p=[0.8, 0.2])
    first, last = max(0, speech[0] - before), min(len(targets) - 1, speech[-1] + after)
    chosen = np.arange(first, last + 0.5, np.exp(random.uniform(-0.25, 0.35))).round().astype(int)
    if random.random() < 0.3:
        changes = np.flatnonzero(np.diff(targets[chosen] // STATES)) + 1
        cuts = [0, *changes[random.random(len(changes)) < 0.35], len(chosen)]
        runs = [chosen[start:end] for start, end in pairwise(cuts)]
        chosen = np.concatenate([runs[index] for index in random.permutation(len(runs))])
    return chosen


def _colour(random: Generator, strength: float) -> Frames:
    """A smooth gain for each band."""
    amounts = random.normal(size=len(_RIPPLES)) * strength / np.arange(1, len(_RIPPLES) + 1) ** 0.7
    return np.asarray(np.exp(amounts @ _RIPPLES), dtype=np.float32)


def _effort(frames: int, random: Generator) -> Frames:
    """Gains for a voice that swells and fades, its high bands more than its low ones."""
    knots = np.arange(0, frames + _SWELL, _SWELL)
    swells = np.interp(
        range(frames), knots, random.normal(size=len(knots)) * random.uniform(0, 1.6)
    )
    return np.asarray(np.exp(np.outer(swells, np.linspace(0.6, 1.4, BANDS))), dtype=np.float32)


def _overload(energies: Frames, random: Generator) -> Frames:
    """Clipping, which spreads the loudest frames over all the bands."""
    levels = energies[:, : BANDS // 2].mean(axis=1, keepdims=True)
    spread = levels**2 / levels.max() * 10 ** random.uniform(-2, -0.5)
    return np.asarray(energies + spread * _colour(random, 0.5), dtype=np.float32)


def _reverberate(energies: Frames, random: Generator) -> Frames:
    from scipy.signal import lfilter

    decay = random.uniform(0.55, 0.82)
    tail = lfilter([0, 1 - decay], [1, -decay], energies, axis=0)
    return np.asarray(energies + random.uniform(0.03, 0.5) * tail, dtype=np.float32)


def _noise(energies: Frames, random: Generator) -> Frames:
    """Coloured noise, 10 to 45 dB below the speech. Wide bands flicker less than narrow ones."""
    colour = _colour(random, 1.8)
    level = energies[is_loud(energies)].mean() * 10 ** random.uniform(-4.5, -1) / colour.mean()
    flicker = random.standard_normal(energies.shape) * np.linspace(0.8, 0.35, BANDS)
    return np.asarray(level * colour * np.exp(flicker), dtype=np.float32)


def _telephone(random: Generator) -> Frames:
    """The gain of each band in a recording at 8 kHz, or now and then at 11 kHz."""
    low = random.uniform(1, 300)
    high = random.uniform(3400, 4000) if random.random() < 0.85 else random.uniform(5000, 7000)
    gains = 1 / (1 + (_HERTZ / high) ** 60) * _HERTZ**4 / (_HERTZ**4 + low**4)
    filters = mel_filters()
    return np.asarray(gains @ filters / filters.sum(axis=0), dtype=np.float32)


def _mask(features: Frames, random: Generator) -> Frames:
    """Blur a run of bands, so that no decision rests on them alone."""
    start = random.integers(BANDS)
    bands = slice(start, start + random.integers(1, 8))
    features[:, bands] = features[:, bands].mean()
    return features
