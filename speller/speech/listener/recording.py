"""Make a recording ready for the recogniser, and note what is wrong with it. See `prepare`."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from speller.errors import InputError
from speller.speech.audio import RATE, Audio, Samples, audio_name, read_audio

MAX_SECONDS = 60

_FRAME = RATE // 100
_MARGIN_FRAMES = 25
# In decibels between loud and quiet frames. Speech in a quiet room spans 30 or more.
_NO_SPEECH_RANGE, _NOISY_RANGE = 9, 18
# In decibels from below to above 4 kHz. Speech falls by up to 35, a telephone line by 45 or more.
_TELEPHONE_FALL = 40


class Recording(NamedTuple):
    """The part of the audio that holds speech. Times are in seconds."""

    samples: Samples
    start: float
    #: Of the whole audio.
    duration: float
    #: What hides faint sounds in it, if anything does.
    flaw: str | None


def prepare(audio: Audio) -> Recording:
    """Read `audio` and cut the silence from its ends."""
    whole = read_audio(audio, max_seconds=MAX_SECONDS)
    start, end = _speech_bounds(whole)
    samples = whole[start:end]
    quiet, loud = np.percentile(_levels(np.diff(samples)), [5, 95])
    if loud - quiet < _NO_SPEECH_RANGE:
        raise InputError(
            f"no speech stands out from the noise in {audio_name(audio)}; "
            "record again in a quieter place, or nearer the microphone"
        )
    flaw = "is noisy" if loud - quiet < _NOISY_RANGE else None
    if _is_narrowband(samples):
        samples, flaw = _widen(samples), "has nothing above 4 kHz, like a telephone call"
    return Recording(samples, start / RATE, len(whole) / RATE, flaw)


def _levels(samples: Samples) -> NDArray[np.float64]:
    frames = samples[: len(samples) // _FRAME * _FRAME].reshape(-1, _FRAME)
    return np.asarray(10 * np.log10(frames.var(axis=1) + 1e-12), dtype=np.float64)


def _speech_bounds(samples: Samples) -> tuple[int, int]:
    # The median passes over clicks, such as that of the button which starts the recording.
    levels = np.median(sliding_window_view(np.pad(_levels(samples), 3, "edge"), 7), axis=1)
    floor, peak = np.percentile(levels, 10), levels.max()
    spoken = np.flatnonzero(levels > np.clip(floor + 10, peak - 35, peak - 15))
    return (
        max(0, int(spoken[0]) - _MARGIN_FRAMES) * _FRAME,
        (int(spoken[-1]) + _MARGIN_FRAMES) * _FRAME,
    )


def _is_narrowband(samples: Samples) -> bool:
    power = np.abs(np.fft.rfft(samples * np.hanning(len(samples)))) ** 2
    hertz = np.fft.rfftfreq(len(samples), 1 / RATE)
    below = power[(hertz > 2_500) & (hertz < 3_400)].mean()
    above = power[(hertz > 4_700) & (hertz < 6_500)].mean()
    return bool(below > above * 10 ** (_TELEPHONE_FALL / 10))


def _widen(samples: Samples) -> Samples:
    """Mirror the top of the band above 4 kHz, where the model expects the hiss of s and t."""
    treble = np.diff(samples, 2, prepend=[0, 0]) / 2
    treble[1::2] *= -1
    return np.asarray(samples + treble, dtype=np.float32)
