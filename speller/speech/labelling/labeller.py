"""`label`: forced alignment with the acoustic model, or the paper's `codebook` method."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from speller.errors import InputError, OptionError
from speller.speech.acoustics.features import HOP, mel_features
from speller.speech.acoustics.hearing import read_speech
from speller.speech.acoustics.model import ModelSource, load_model
from speller.speech.acoustics.phones import SILENCE, parse_phones
from speller.speech.acoustics.search import Span, in_sequence
from speller.speech.audio import RATE, Audio, audio_name
from speller.speech.labelling import codebook
from speller.speech.pronouncing import pronounce

METHODS = ("hmm", "codebook")

_MAX_MISFIT = 3.0


class Segment(NamedTuple):
    """A phone in IPA, or "sil", and its start and end in seconds."""

    phone: str
    start: float
    end: float


class NoMatchError(InputError):
    """`label` could not find the given phones in the recording."""


def label(
    audio: Audio,
    text: str | None = None,
    *,
    phones: Sequence[str] | None = None,
    method: str = "hmm",
    model: ModelSource = None,
) -> list[Segment]:
    """The phones of a recording of Spanish `text`, or of IPA `phones`, from its start to its end.

    `method` is "hmm", for words and sentences, or "codebook", for a short word between silences.
    `model` is one that `train_model` made, or its path.
    """
    check_method(method)
    if (text is None) == (phones is None):
        raise OptionError("give either the text that is said, or its phones")
    acoustics = load_model(model)
    words = pronounce(text or "", acoustics.pronunciations) if phones is None else _given(phones)
    samples, name = read_speech(audio), audio_name(audio)
    duration = len(samples) / RATE
    if method == "codebook":
        wanted = [phone for _, pronunciations in words for phone in pronunciations[0]]
        spans = codebook.find_phones(samples, wanted)
        if spans is None:
            raise NoMatchError(
                f"{name}: no result: neither codebook model finds as many segments as "
                f"/{' '.join(wanted)}/ has phones; try the method hmm"
            )
        return _in_seconds(spans, codebook.HOP, duration)
    path = acoustics.align(mel_features(samples), in_sequence(words))
    if path is None:
        raise NoMatchError(f"{name} is too short for so many phones; check its transcript")
    # Phones may be those of any language, which the model cannot be expected to agree with.
    if text is not None and path.misfit > _MAX_MISFIT:
        raise NoMatchError(
            f"{name} does not sound like {text[:60]!r}; check the text, or give its phones, "
            "which are aligned however badly they fit"
        )
    return _in_seconds(path.spans, HOP, duration)


def check_method(method: str) -> None:
    """Refuse a name that is not a method's."""
    if method not in METHODS:
        raise OptionError(f"the method must be {' or '.join(METHODS)}, not {method!r}")


def _given(phones: Sequence[str]) -> list[tuple[str, list[tuple[str, ...]]]]:
    """The phones as words, with a pause allowed wherever they say "sil"."""
    parsed = parse_phones(phones.split() if isinstance(phones, str) else phones)
    runs = groupby(parsed, key=lambda phone: phone == SILENCE)
    return [("", [tuple(run)]) for is_pause, run in runs if not is_pause]


def _in_seconds(spans: Sequence[Span], hop: float, duration: float) -> list[Segment]:
    starts = [round(span.start * hop, 4) for span in spans]
    return list(map(Segment, [span.phone for span in spans], starts, [*starts[1:], duration]))
