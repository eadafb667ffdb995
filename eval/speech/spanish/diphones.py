"""Compute a voice from one speaker's recordings. Start with `measure`, then `fit_voice`.

The paper records each diphone once, in a nonsense word. We have only ordinary speech, where some
diphones are frequent and others never occur. So a ridge regression for each phone finds the effect
of its neighbours, and a rare neighbour falls back on the others of its kind.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from eval.speech.spanish.corpora import Clip
from speller import extras
from speller.speech.acoustics.features import HOP, mel_features
from speller.speech.acoustics.model import AcousticModel
from speller.speech.acoustics.phones import SILENCE
from speller.speech.acoustics.search import in_sequence
from speller.speech.audio import RATE
from speller.speech.pronouncing import spoken_words
from speller.speech.reading import spell_out
from speller.speech.synthesis.prosody import PAUSE, VOWELS, Sound, read
from speller.speech.synthesis.voice import ENVELOPE, POINTS, Table, Voice

PHONES = (PAUSE, *"aeioujwptkbdgfsxmnNlr", "tS", "dZ", "n~", "r(")
_IN_IPA = {"j": "i", "w": "u", "N": "n", "tS": "ʧ", "dZ": "ʝ", "n~": "ɲ", "r(": "ɾ"}
_KINDS = [
    kind.split()
    for kind in (
        *("a e i o u j w", "e i j", "i j dZ n~", "o u w", "u w", "p b m f", "t d n s l r r("),
        *("k g x N", "tS dZ n~", "p t k tS", "b d g", "f s x", "m n N n~", "r r(", "n N"),
        "p t k tS f s x _",
    )
]
_MEMBERSHIP = np.hstack(
    [np.eye(len(PHONES)), [[phone in kind for kind in _KINDS] for phone in PHONES]]
)
_RIDGE = 3.0
_MAX_MISFIT = 1.5
_MEAN_PHONE_SECONDS = 0.085


class Token(NamedTuple):
    """One phone as it was said. `moments` has a row of WORLD parameters for each of `POINTS`."""

    sound: Sound
    left: str
    right: str
    to_pause: int  # In phones.
    seconds: float
    pitch: float
    moments: Table


def measure(clip: Clip, model: AcousticModel) -> Iterator[Token]:
    """The phones of a clip, unless it fits its text badly."""
    words = [read(word) for word in spoken_words(spell_out(clip.row["text"]))]
    ways = [tuple(_IN_IPA.get(sound.phone, sound.phone) for sound in word) for word in words]
    path = model.align(mel_features(clip.samples), in_sequence([("", [way]) for way in ways]))
    if not path or path.misfit > _MAX_MISFIT:
        return
    pitch, frames = _analyse(clip)
    said = (sound for word in words for sound in word)
    sounds = [None if span.phone == SILENCE else next(said) for span in path.spans]
    names = [PAUSE, *(sound.phone if sound else PAUSE for sound in sounds), PAUSE]
    for index, (sound, (_, start, end)) in enumerate(zip(sounds, path.spans, strict=True)):
        if sound:
            places = 2 * (start + (np.arange(POINTS) + 0.5) / POINTS * (end - start))
            chosen = np.minimum(places.round().astype(int), len(frames) - 1)
            to_pause = names.index(PAUSE, index + 1) - index - 1
            around = names[index], names[index + 2], to_pause
            middle = float(pitch[chosen[POINTS // 2]])
            yield Token(sound, *around, (end - start) * HOP, middle, frames[chosen])


def fit_voice(tokens: Sequence[Token]) -> Voice:
    """The voice whose phones are closest to `tokens`."""
    count = len(PHONES)
    averages = np.zeros((count, 2, POINTS, ENVELOPE + 1), dtype=np.float32)
    after, before = np.zeros((2, count, count, POINTS, ENVELOPE + 1), dtype=np.float32)
    durations = np.zeros(count)
    for index, phone in enumerate(PHONES[1:], 1):
        own = [token for token in tokens if token.sound.phone == phone]
        averages[index], after[index], before[index] = _regress(own)
        inner = [token for token in own if token.to_pause > 2 and token.left != PAUSE]
        durations[index] = np.mean([token.seconds / token.sound.factor for token in inner])
    _harden(averages, after, before)
    mean = np.mean([durations[PHONES.index(t.sound.phone)] * t.sound.factor for t in tokens])
    pitch = np.median([t.pitch for t in tokens if t.pitch and t.sound.phone in VOWELS])
    durations *= _MEAN_PHONE_SECONDS / mean
    return Voice(PHONES, durations, round(float(pitch)), averages, after, before)


def _harden(averages: Table, after: Table, before: Table) -> None:
    """Move b, d and g towards p, t and k: averaging loses their bursts, and "dos" becomes "los"."""
    vowels = [PHONES.index(vowel) for vowel in sorted(VOWELS)]
    shares = np.array([0.5 if left in (PAUSE, "s") else 0.25 for left in PHONES])
    onsets = averages[:, :1] + after + before[:, vowels].mean(axis=1, keepdims=True)
    for soft, hard in (map(PHONES.index, pair) for pair in ("bp", "dt", "gk")):
        after[soft] += shares[:, None, None] * (onsets[hard] - onsets[soft])


def _analyse(clip: Clip) -> tuple[Table, Table]:
    """The pitch, and the parameters that a voice stores, in every half of a frame."""
    world = extras.load("speech", "pyworld")
    samples = clip.samples.astype(np.float64)
    samples *= 0.1 / np.sqrt(np.mean(samples[abs(samples) > 0.05 * abs(samples).max()] ** 2))
    rough, times = world.dio(samples, RATE, f0_floor=100, frame_period=500 * HOP, allowed_range=0.2)
    pitch = world.stonemask(samples, rough, times, RATE)
    envelope = world.cheaptrick(samples, pitch, times, RATE)
    aperiodicity = world.d4c(samples, pitch, times, RATE)
    columns = (
        world.code_spectral_envelope(envelope + 1e-9, RATE, ENVELOPE),
        world.code_aperiodicity(aperiodicity, RATE),
    )
    return pitch, np.column_stack(columns).astype(np.float32)


def _regress(tokens: Sequence[Token]) -> tuple[Table, Table, Table]:
    """One phone's unstressed and stressed averages, and each neighbour's effect on either side."""
    lefts = _MEMBERSHIP[[PHONES.index(token.left) for token in tokens]]
    rights = _MEMBERSHIP[[PHONES.index(token.right) for token in tokens]]
    # The voice fades well before a pause. That is fitted so that it can be left out.
    others = [(100, t.sound.is_stressed, t.to_pause == 2, t.to_pause == 3) for t in tokens]
    design = np.hstack([lefts, rights, others])
    moments = np.array([token.moments.ravel() for token in tokens])
    penalty = _RIDGE * np.eye(design.shape[1])
    effects = np.linalg.solve(design.T @ design + penalty, design.T @ moments)
    left, right, (mean, stress, *_) = np.split(effects, [lefts.shape[1], 2 * lefts.shape[1]])
    tables = np.array([100 * mean, 100 * mean + stress]), _MEMBERSHIP @ left, _MEMBERSHIP @ right
    averages, after, before = (table.reshape(len(table), POINTS, -1) for table in tables)
    return averages, after, before
