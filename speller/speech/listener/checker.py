"""Check a recording against its prompt. Start with `listen`."""

import numbers
import warnings
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from speller.errors import InputError, InputWarning, OptionError
from speller.speech.audio import RATE, Audio, audio_name
from speller.speech.listener.cmudict import Phones, headword, pronunciations, split_words, to_ipa
from speller.speech.listener.decoder import Decoding, Model, decode
from speller.speech.listener.evidence import Fit, pause_costs, weigh
from speller.speech.listener.patterns import ADVICE, UNCLEAR, Advice
from speller.speech.listener.recording import prepare
from speller.speech.listener.variants import Variant, apply, variants
from speller.speech.listener.verdict import DEFAULT_CONFIDENCE, Finding, judge, shipped_calibration

# A long word has thousands of variants. These are the ones with the fewest edits.
_MAX_VARIANTS = 64
_MAX_WORDS_A_SECOND = 10
# In nats a frame. The phones of a heavy accent average up to 7, and those of other words more.
_FOREIGN_COST = 7.0
# Speech outside the prompt's words, as a share of that in them.
_MAX_OTHER_SPEECH = 0.5


class Mispronunciation(NamedTuple):
    """One error. A word may have several."""

    #: As the prompt spells it.
    word: str
    #: One of the thirteen patterns, or "unclear" for a word that fits none and is not right either.
    pattern: str
    #: The word in IPA, without this error and with it. Nothing is heard in an unclear word.
    expected: str
    heard: str
    #: Of the word, in seconds.
    start: float
    end: float
    confidence: float
    advice: Advice


class HeardWord(NamedTuple):
    """A word of the prompt, its times in seconds, and how well each of its variants fits."""

    word: str
    start: float
    end: float
    fits: list[Fit]


class Hearing(NamedTuple):
    """A recording that was found to be of its prompt. `duration` and `flaw` are the recording's."""

    words: list[HeardWord]
    duration: float
    flaw: str | None

    @property
    def tempo(self) -> float | None:
        """The frames that a phone takes on average; None if there is only one word."""
        return (
            float(np.concatenate([fit.frames for fit in _best_fits(self.words)]).mean())
            if self.words[1:]
            else None
        )


def listen(
    audio: Audio, prompt: str, *, min_confidence: float = DEFAULT_CONFIDENCE, model: Model = None
) -> list[Mispronunciation]:
    """The errors in `audio`, a recording of the English `prompt`, in the order of the words.

    `audio` is a path, or `(samples, rate)`. A higher `min_confidence`, from 0 to 1, gives fewer
    false alarms and more misses. `model` is the folder of another Sphinx acoustic model.

    Raises `InputError` where there can be no verdict: for silence, noise, other words, a damaged
    file, more than 60 seconds, or a word that the dictionary lacks.
    """
    return check(audio, prompt, min_confidence, model)[0]


def check(
    audio: Audio, prompt: str, min_confidence: float, model: Model
) -> tuple[list[Mispronunciation], Hearing]:
    """What `listen` returns, and the hearing that it rests on."""
    if not (isinstance(min_confidence, numbers.Real) and 0 <= min_confidence <= 1):
        raise OptionError(f"min_confidence must be from 0 to 1, not {min_confidence!r}")
    hearing, _ = hear(audio, prompt, model)
    if hearing.flaw:
        message = f"{audio_name(audio)} {hearing.flaw}, so errors may be missed"
        warnings.warn(message, InputWarning, stacklevel=3)
    tempo, flawed = hearing.tempo, bool(hearing.flaw)
    errors = [
        _describe(heard, finding)
        for heard in hearing.words
        for finding in judge(heard.fits, shipped_calibration(), tempo, flawed=flawed)
        if finding.confidence >= min_confidence
    ]
    return errors, hearing


def hear(audio: Audio, prompt: str, model: Model = None) -> tuple[Hearing, Decoding]:
    """Find the prompt's words in the recording, and weigh their variants."""
    words = _read_prompt(prompt)
    recording = prepare(audio)
    mismatch = InputError(
        f"{audio_name(audio)} does not sound like the prompt; "
        "check that it has all of the prompt's words and no others"
    )
    if len(words) > _MAX_WORDS_A_SECOND * len(recording.samples) / RATE:
        raise mismatch
    choices = [likely_variants(word, pronunciations(word)) for word in words]
    decoding = decode(recording.samples, choices, model)
    heard = [
        HeardWord(
            words[place],
            round(recording.start + span.start / decoding.frame_rate, 2),
            round(recording.start + span.end / decoding.frame_rate, 2),
            weigh(decoding, place, choices[place]),
        )
        for place, span in enumerate(decoding.spans)
    ]
    if not heard or _fits_badly(heard) or _has_other_speech(decoding):
        raise mismatch
    return Hearing(heard, recording.duration, recording.flaw), decoding


def likely_variants(word: str, right: Sequence[Phones]) -> list[Variant]:
    """The variants of `word` that are listened for."""
    return list(islice(variants(headword(word), right), _MAX_VARIANTS))


def _read_prompt(prompt: str) -> list[str]:
    if not isinstance(prompt, str):
        raise OptionError(f"the prompt must be text, not {type(prompt).__name__}")
    if not (words := split_words(prompt)):
        raise InputError("the prompt has no words")
    if unknown := [word for word in dict.fromkeys(words) if not pronunciations(word)]:
        raise InputError(
            f"the English dictionary lacks {', '.join(map(repr, unknown[:10]))}; check the "
            "spelling, write numbers and signs in words, or choose another prompt"
        )
    return words


def _best_fits(words: Sequence[HeardWord]) -> list[Fit]:
    return [min(word.fits, key=lambda fit: fit.total) for word in words]


def _fits_badly(words: Sequence[HeardWord]) -> bool:
    if not all(word.fits for word in words):
        return True
    return bool(np.concatenate([fit.costs for fit in _best_fits(words)]).mean() > _FOREIGN_COST)


def _has_other_speech(decoding: Decoding) -> bool:
    in_words = np.zeros(len(decoding.costs), dtype=bool)
    for span in decoding.spans:
        in_words[span.start : span.end] = True
    elsewhere = pause_costs(decoding)[~in_words] > _FOREIGN_COST
    return bool(elsewhere.sum() > _MAX_OTHER_SPEECH * in_words.sum())


def _describe(word: HeardWord, finding: Finding) -> Mispronunciation:
    confidence, edit, fit = finding
    right = fit.variant.right if fit else pronunciations(word.word)[0]
    pattern, heard, advice = UNCLEAR, "", ADVICE[UNCLEAR]
    if edit:
        pattern, heard = edit.rule.pattern, to_ipa(apply(right, [edit]))
        sounds = {"old": to_ipa(edit.rule.old.split()), "new": to_ipa(edit.rule.new.split())}
        advice = Advice(*(line.format(**sounds) for line in ADVICE[pattern]))
    return Mispronunciation(
        word.word, pattern, to_ipa(right), heard, word.start, word.end, round(confidence, 3), advice
    )
