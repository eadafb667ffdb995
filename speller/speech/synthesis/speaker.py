"""`speak` makes the samples of Spanish text, and `to_pho` what MBROLA needs to make its own."""

import numbers

import numpy as np

from speller.errors import InputError, OptionError
from speller.speech.audio import RATE, Samples
from speller.speech.synthesis.prosody import PAUSE, Target, plan
from speller.speech.synthesis.voice import load_voice

MAX_CHARACTERS = 20_000

_SPEEDS, _PITCHES = (0.5, 2), (60, 400)
_PEAK = 0.8
_SAMPA = {"r(": "r", "r": "rr", "n~": "J", "N": "n", "dZ": "jj"}


def speak(text: str, *, speed: float = 1, pitch: float | None = None) -> tuple[Samples, int]:
    """Mexican Spanish `text` read aloud: the samples, from -1 to 1, and their rate.

    `speed` multiplies the pace. `pitch` is the voice's middle, in hertz.
    """
    phrases, hertz = _prepare(text, speed, pitch)
    samples = np.concatenate([load_voice().render(targets, hertz) for targets in phrases])
    return samples * (_PEAK / float(abs(samples).max())), RATE


def to_pho(text: str, *, speed: float = 1, pitch: float | None = None) -> str:
    """What `speak` would say, as a .pho file: SAMPA phones, milliseconds, and points of pitch."""
    phrases, hertz = _prepare(text, speed, pitch)
    lines = []
    for phone, seconds, _, tune in (target for targets in phrases for target in targets):
        points = f" 50 {hertz * tune[0]:.0f} 100 {hertz * tune[1]:.0f}" if phone != PAUSE else ""
        lines.append(f"{_SAMPA.get(phone, phone)} {1000 * seconds:.0f}{points}\n")
    return "".join(lines)


def _prepare(text: str, speed: float, pitch: float | None) -> tuple[list[list[Target]], float]:
    if not isinstance(text, str):
        raise OptionError(f"text must be a string, not {type(text).__name__}")
    if len(text) > MAX_CHARACTERS:
        raise InputError(
            f"the text has {len(text):,} characters, and the limit is {MAX_CHARACTERS:,}; "
            "say it in parts"
        )
    voice = load_voice()
    pitch = voice.pitch if pitch is None else pitch
    for name, value, (least, most) in ("speed", speed, _SPEEDS), ("pitch", pitch, _PITCHES):
        if not (isinstance(value, numbers.Real) and least <= float(value) <= most):
            raise OptionError(f"{name} must be from {least} to {most}, not {value!r}")
    durations = dict(zip(voice.phones, (voice.durations / speed).tolist(), strict=True))
    return list(plan(text, durations)), pitch
