"""What labelling and recognition ask of a recording, beyond what `read_audio` does."""

import numpy as np

from speller.errors import InputError
from speller.speech.acoustics.features import loudness, mel_energies
from speller.speech.audio import Audio, Samples, audio_name, read_audio

MAX_SECONDS = 120
_LEAST_CONTRAST = 3  # 5 dB


def read_speech(audio: Audio) -> Samples:
    """The samples of a recording that is more than a steady noise or tone."""
    samples = read_audio(audio, max_seconds=MAX_SECONDS)
    # The first and last frames hear the recording's own start and end.
    energies = mel_energies(samples)[1:-1]
    thirds = [loudness(bands) for bands in np.array_split(energies, 3, axis=1)]
    heard = [levels for levels in thirds if levels.max() >= 1e-4 * energies.mean()]
    if all(levels.max() <= _LEAST_CONTRAST * np.quantile(levels, 0.2) for levels in heard):
        raise InputError(f"{audio_name(audio)} holds a steady sound, and no speech")
    return samples
