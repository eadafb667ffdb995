"""The front end: samples → power spectra → mel bands → cepstra. Start with `mel_features`.

Frame `i` stands for the time from `i * hop` to `(i + 1) * hop`, and its window is centred there.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from speller.speech.audio import RATE, Samples

#: One row for each frame.
Frames = NDArray[np.float32]

HOP = 0.01
BANDS = 40
_WINDOW = 0.025
_PRE_EMPHASIS = 0.97
_LOWEST_HERTZ = 60
_SPEECH_RANGE = 10**-2.5  # Frames within 25 dB of the loudest count as speech.
_FLOOR = 3e-6  # All that is 55 dB below the mean band of speech looks alike.
_PRIOR_FRAMES = 150
_LEAST_CHANGE = 0.5  # Less than in any noise, so only digital silence and held tones meet it.


def mel_features(samples: Samples) -> Frames:
    """What the acoustic model hears of samples at `RATE`."""
    return normalise(mel_energies(samples))


def mel_energies(samples: Samples) -> Frames:
    """The energy in each band of each frame."""
    return power_spectra(samples) @ mel_filters()


def power_spectra(samples: Samples, window: float = _WINDOW, hop: float = HOP) -> Frames:
    """The spectrum of each frame, pre-emphasised."""
    width, step = round(window * RATE), round(hop * RATE)
    emphasised = np.append(0, samples[1:] - _PRE_EMPHASIS * samples[:-1])
    padded = np.pad(emphasised, ((width - step) // 2, width), mode="reflect")
    frames = sliding_window_view(padded, width)[::step][: len(samples) // step]
    spectra = np.fft.rfft(frames * np.hanning(width), 1 << (width - 1).bit_length())
    return np.asarray(spectra.real**2 + spectra.imag**2, dtype=np.float32)


def mel_filters(bins: int = 257, rate: int = RATE, bands: int = BANDS, warp: float = 1) -> Frames:
    """A triangle for each band, as a column. `warp` scales the voice's frequencies."""
    nyquist = rate / 2
    knee = 0.7 * nyquist / max(warp, 1)
    hertz = np.interp(np.linspace(0, nyquist, bins), [0, knee, nyquist], [0, knee * warp, nyquist])
    lowest, highest = np.log1p(np.array([_LOWEST_HERTZ, 0.95 * nyquist]) / 700)
    places = (np.log1p(hertz / 700) - lowest) / (highest - lowest) * (bands + 1)
    return np.asarray(np.maximum(0, 1 - abs(places[:, None] - 1 - np.arange(bands))), np.float32)


def loudness(energies: Frames) -> Frames:
    """Each frame's mean energy, smoothed so that a click counts for little."""
    return _smooth(energies.mean(axis=1))


def is_loud(energies: Frames) -> NDArray[np.bool_]:
    """Which frames are loud enough to be taken for speech."""
    levels = loudness(energies)
    return np.asarray(levels >= _SPEECH_RANGE * levels.max())


def normalise(energies: Frames) -> Frames:
    """The logarithm of band energies, without the recording's gain and colour.

    The mean spectrum of a short word says more about its vowels than about the microphone, so
    the less speech there is, the less of that mean is taken away.
    """
    loud = is_loud(energies)
    logs = np.log(energies / (energies[loud].mean() + 1e-20) + _FLOOR)
    mean = logs[loud].mean(axis=0)
    trust = loud.sum() / (loud.sum() + _PRIOR_FRAMES)
    return np.asarray((logs + 3 - trust * (mean - mean.mean())) / 3, dtype=np.float32)


def cepstra(logs: Frames, count: int) -> Frames:
    """The first `count` cosine coefficients of log bands. The first measures the energy."""
    bands = logs.shape[1]
    cosines = np.cos(np.pi / bands * np.outer(np.arange(bands) + 0.5, np.arange(count)))
    return np.asarray(logs @ cosines * np.sqrt(2 / bands), dtype=np.float32)


def with_deltas(frames: Frames) -> Frames:
    """The features, then their slopes, then the slopes of those."""
    slopes = _slopes(frames)
    return np.hstack([frames, slopes, _slopes(slopes)])


def spectral_change(features: Frames) -> Frames:
    """How much the 20 ms after the start of each frame differ from the 20 ms before."""
    padded = np.pad(cepstra(features, 13), ((2, 1), (0, 0)), mode="edge")
    step = padded[3:] + padded[2:-1] - padded[1:-2] - padded[:-3]
    return np.asarray(np.linalg.norm(step, axis=1) / 2, dtype=np.float32)


def novelty(energies: Frames) -> Frames:
    """How much each frame should count, around 1 in speech: less where it repeats its neighbours.

    If all counted alike, one drawn-out vowel would outvote the consonants that tell words apart.
    """
    change = np.maximum(_smooth(spectral_change(normalise(energies))), _LEAST_CHANGE) ** 0.7
    return np.asarray(change / change[is_loud(energies)].mean(), dtype=np.float32)


def _smooth(track: Frames) -> Frames:
    return np.convolve(np.pad(track, 2, mode="edge"), np.ones(5) / 5, "valid").astype(np.float32)


def _slopes(frames: Frames) -> Frames:
    padded = np.pad(frames, ((2, 2), (0, 0)), mode="edge")
    return (2 * (padded[4:] - padded[:-4]) + padded[3:-1] - padded[1:-3]) / 10
