"""The one place that reads recordings. Start with `read_audio`.

Whatever is not a whole, finite, audible recording raises `InputError` with the cause.
"""

import numbers
import os
import re
from pathlib import Path
from typing import IO, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from speller import extras
from speller.errors import InputError, OptionError

#: A file's path, or samples and their rate in hertz. Channels are the columns, or the rows.
Audio = str | os.PathLike[str] | tuple[ArrayLike, int]
Samples = NDArray[np.float32]

RATE = 16_000
_RATES = range(4_000, 768_001)
_MAX_CHANNELS = 8
_MIN_SECONDS = 0.05
# 66 dB below full scale: a few steps of a 16-bit sample.
_SILENT_PEAK = 5e-4
# A program that writes to a pipe cannot know the length, and puts about 2 or 4 GB in its place.
_UNKNOWN_SIZE = 0x7F00_0000
_SIZE_MISMATCH = re.compile(r"^\s*(?:data|SSND)\s*: (\d+) \(should be (\d+)\)", re.MULTILINE)
_OGG_HEADER, _OGG_LONGEST_PAGE, _OGG_END_OF_STREAM = 27, 65_307, 0x04


def read_audio(audio: Audio, *, rate: int = RATE, max_seconds: float = 600) -> Samples:
    """The recording in one channel at `rate`, with samples from -1 to 1."""
    name = audio_name(audio)
    if isinstance(audio, str | os.PathLike):
        channels, own_rate = _read_file(Path(audio), max_seconds)
    else:
        channels, own_rate = _read_array(audio)
    _check_length(name, len(channels) / own_rate, max_seconds)
    if len(channels) < _MIN_SECONDS * own_rate:
        raise InputError(f"{name} is empty, or too short to hold speech")
    if not np.isfinite(channels).all():
        raise InputError(f"{name} has samples that are not finite numbers")
    mono = _mix(channels)
    if np.ptp(mono) < 2 * _SILENT_PEAK:
        raise InputError(f"{name} is silent; check the microphone and record again")
    samples = resample(mono, own_rate, rate)
    return samples / max(1.0, float(np.abs(samples).max()))


def audio_name(audio: Audio) -> str:
    """What to call the recording in a message."""
    return os.fspath(audio) if isinstance(audio, str | os.PathLike) else "the recording"


def resample(samples: ArrayLike, rate: int, new_rate: int) -> Samples:
    """One channel of `samples` at `new_rate`."""
    floats = np.asarray(samples, dtype=np.float32)
    if rate != new_rate:  # Importing SciPy's resampler takes longer than recognising a number.
        floats = extras.load("speech", "soxr").resample(floats, rate, new_rate)
    return floats


def _check_length(name: str, seconds: float, max_seconds: float) -> None:
    if seconds > max_seconds:
        raise InputError(
            f"{name} lasts {seconds:.1f} s, and the limit is {max_seconds:g} s; cut it into parts"
        )


def _mix(channels: NDArray[np.float64]) -> NDArray[np.float64]:
    """The channels' mean, or the loudest one where they are wired to cancel each other."""
    mean: NDArray[np.float64] = channels.mean(axis=1)
    loudest = channels[:, channels.std(axis=0).argmax()]
    return loudest if mean.std() < loudest.std() / _MAX_CHANNELS else mean


def _read_array(audio: object) -> tuple[NDArray[np.float64], int]:
    if not (isinstance(audio, tuple | list) and len(audio) == 2):
        raise OptionError(f"audio must be a path or (samples, rate), not {type(audio).__name__}")
    samples, rate = np.asarray(audio[0]), audio[1]
    if not isinstance(rate, numbers.Real) or samples.dtype.kind not in "fiu":
        raise OptionError("audio must be (samples, rate): an array of numbers, then a number")
    if rate not in _RATES:
        raise OptionError(f"the rate must be {_RATES[0]} to {_RATES[-1]} Hz, not {rate}")
    if samples.ndim == 1:
        samples = samples[:, None]
    if samples.ndim != 2 or not 0 < min(max(len(samples), 1), samples.shape[1]) <= _MAX_CHANNELS:
        raise OptionError(f"the samples must be 1 to {_MAX_CHANNELS} channels, not {samples.shape}")
    channels = (samples.T if 0 < len(samples) < samples.shape[1] else samples).astype(np.float64)
    if samples.dtype.kind != "f" and samples.itemsize <= 2:
        full_scale = 2 ** (8 * samples.itemsize - 1)
        channels = channels / full_scale - (samples.dtype.kind == "u")
    return channels, int(float(rate))


def _read_file(path: Path, max_seconds: float) -> tuple[NDArray[np.float64], int]:
    soundfile = extras.load("speech", "soundfile")
    cut_short = InputError(f"{path} is truncated or damaged; copy or record it again")
    try:
        file = path.open("rb")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from error
    with file:
        if not file.seekable():
            raise InputError(f"{path} is a pipe; save the recording to a file first")
        if _is_unfinished_ogg(file):
            raise cut_short
        try:
            sound = soundfile.SoundFile(_Nameless(file))
        except soundfile.SoundFileError as error:
            raise InputError(
                f"{path} is damaged, or is not WAV, FLAC, Ogg or MP3 audio; convert it to one"
            ) from error
        with sound:
            if sound.samplerate not in _RATES:
                raise InputError(f"{path} has a rate of {sound.samplerate} Hz, unfit for speech")
            _check_length(str(path), sound.frames / sound.samplerate, max_seconds)
            try:
                channels = sound.read(sound.frames, always_2d=True)
            except soundfile.SoundFileError as error:
                raise cut_short from error
            if _lacks_samples(sound, len(channels), file):
                raise cut_short
            return channels, sound.samplerate


class _Nameless:
    """A file without its name, so that soundfile tells the format from the content alone."""

    def __init__(self, file: IO[bytes]) -> None:
        self.read, self.seek, self.tell = file.read, file.seek, file.tell


def _lacks_samples(sound: Any, frames_read: int, file: IO[bytes]) -> bool:
    """Whether the header promises more than there is. libsndfile reads such files in silence."""
    if sizes := _SIZE_MISMATCH.search(sound.extra_info):
        return int(sizes[2]) < int(sizes[1]) < _UNKNOWN_SIZE
    return frames_read < sound.frames and (sound.format != "MP3" or _mp3_states_length(file))


def _mp3_states_length(file: IO[bytes]) -> bool:
    """Without a Xing or Info tag in its first frame, an MP3's length is only an estimate."""
    file.seek(0)
    header = file.read(10)
    if header.startswith(b"ID3"):
        file.seek(sum(byte << 7 * place for place, byte in enumerate(header[:5:-1])), os.SEEK_CUR)
    return re.search(b"Xing|Info", file.read(64)) is not None


def _is_unfinished_ogg(file: IO[bytes]) -> bool:
    """An Ogg file states no length, but ends with a whole page that is marked as the last."""
    is_ogg = file.read(4) == b"OggS"
    file.seek(max(0, file.seek(0, os.SEEK_END) - _OGG_LONGEST_PAGE))
    tail = file.read()
    file.seek(0)
    for page in re.finditer(b"OggS\0", tail):
        header = tail[page.start() : page.start() + _OGG_HEADER]
        if len(header) == _OGG_HEADER and header[5] & _OGG_END_OF_STREAM:
            body = page.start() + _OGG_HEADER + header[-1]
            if body + sum(tail[body - header[-1] : body]) <= len(tail):
                return False
    return is_ogg
