"""What to say, for how long and at what pitch (Serridge et al., section 2). Start with `plan`.

A phone lasts its average duration times the factor for its syllable's size. Its pitch is the
contour of its syllable times that of its phrase. The paper's tables of contours are missing from
our copy, so those below are our own.
"""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from speller.errors import InputError
from speller.phonetics import transcribe
from speller.phonetics.languages.es_mx import duration_factors
from speller.speech.pronouncing import LANGUAGE, spoken_words
from speller.speech.reading import spell_out

PAUSE = "_"
VOWELS = frozenset("aeiou")

#: The relative pitch at the start, the middle and the end of a syllable.
STRESSED, UNSTRESSED = (1.02, 1.12, 1.16), (1.03, 1.0, 0.98)


class PhraseType(NamedTuple):
    """The relative pitch at a phrase's start, at its last stress and at its end; then a pause."""

    contour: tuple[float, float, float]
    pause: float


STATEMENT = PhraseType((1.08, 0.92, 0.76), 0.45)
QUESTION = PhraseType((1.15, 0.9, 1.5), 0.45)
EXCLAMATION = PhraseType((1.3, 1.08, 0.75), 0.45)
CONTINUATION = PhraseType((1.06, 0.95, 1.12), 0.2)

_PHRASE = re.compile(r"((?:[^.,;:?!¿¡…()—\n]|\n(?!\s*\n))+)([\s.,;:?!…()—\"»”]*)")
# A question that starts with one of these falls at its end.
_QUESTION_WORD = re.compile(r"\W*(\w+ )?(qué|cómo|cuándo|a?dónde|quién|cuál|cuánt)", re.IGNORECASE)
_EDGE_PAUSE = 0.15
_FINAL_LENGTHENING, _STRESS_LENGTHENING = 1.35, 1.15


class Sound(NamedTuple):
    """A phone in its place. `factor` scales its average duration."""

    phone: str
    syllable: int
    is_stressed: bool
    factor: float


class Target(NamedTuple):
    """A phone to make: its seconds, and its relative pitch half way through and at its end."""

    phone: str
    seconds: float
    is_stressed: bool = False
    pitch: tuple[float, ...] = ()


def plan(text: str, durations: Mapping[str, float]) -> Iterator[list[Target]]:
    """The targets of each phrase of `text`, between pauses."""
    phrases = [(sounds, kind) for words, kind in split_phrases(text) if (sounds := read(words))]
    if not phrases:
        raise InputError(f"there is no word to say in {text[:60]!r}")
    pauses = [_EDGE_PAUSE, *(kind.pause / 2 for _, kind in phrases[:-1]), _EDGE_PAUSE]
    for index, (sounds, kind) in enumerate(phrases):
        before, after = (Target(PAUSE, seconds) for seconds in pauses[index : index + 2])
        yield [before, *_targets(sounds, kind, durations), after]


def split_phrases(text: str) -> Iterator[tuple[str, PhraseType]]:
    """The text between marks of punctuation, spelt out, and the type that its marks give it."""
    spelt = spell_out(text)
    for match in _PHRASE.finditer(spelt):
        words, marks = match.groups()
        if "?" in marks:
            yield words, EXCLAMATION if _QUESTION_WORD.match(words) else QUESTION
        elif "!" in marks:
            yield words, EXCLAMATION
        elif match.end() == len(spelt) or re.search("[.;\n]", marks):
            yield words, STATEMENT
        else:
            yield words, CONTINUATION


def read(text: str) -> list[Sound]:
    """The Worldbet phones of spelt-out text, with j and w for the glides of diphthongs."""
    sounds, count = [], 0
    for word in spoken_words(text):
        spoken = transcribe(word, LANGUAGE, "worldbet")
        factors = iter(duration_factors(spoken))
        for place, syllable in enumerate(spoken.syllables):
            for phone in _with_glides(syllable):
                sounds.append(Sound(phone, count, place == spoken.stress, next(factors)))
            count += 1
    return sounds


def _with_glides(syllable: tuple[str, ...]) -> Iterator[str]:
    vowels = [place for place, phone in enumerate(syllable) if phone in VOWELS]
    nuclei = [place for place in vowels if syllable[place] in "aeo"] or vowels[-1:]
    for place, phone in enumerate(syllable):
        if place in vowels and place not in nuclei:
            yield {"i": "j", "u": "w"}[phone]
        else:
            # Mexicans say the y of "mayo" as they do the ll of "llanta".
            yield "dZ" if phone == "j" else phone


def _targets(sounds: list[Sound], kind: PhraseType, durations: Mapping[str, float]) -> list[Target]:
    syllables = np.array([sound.syllable for sound in sounds])
    stressed = np.array([sound.is_stressed for sound in sounds])
    seconds = np.array([durations[sound.phone] * sound.factor for sound in sounds])
    seconds[syllables == syllables[-1]] *= _FINAL_LENGTHENING
    seconds[stressed] *= _STRESS_LENGTHENING
    ends = seconds.cumsum()
    starts = ends - seconds
    syllable_starts = starts[np.searchsorted(syllables, syllables)]
    syllable_ends = ends[np.searchsorted(syllables, syllables, side="right") - 1]
    last_stress = syllable_starts[stressed][-1] if stressed.any() else syllable_starts[-1]
    targets = []
    for index, sound in enumerate(sounds):
        times = [ends[index] - seconds[index] / 2, ends[index]]
        syllable = np.linspace(syllable_starts[index], syllable_ends[index], len(STRESSED))
        pitch = np.interp(times, syllable, STRESSED if sound.is_stressed else UNSTRESSED)
        pitch *= np.interp(times, [0, last_stress, ends[-1]], kind.contour)
        targets.append(Target(sound.phone, float(seconds[index]), sound.is_stressed, tuple(pitch)))
    return targets
