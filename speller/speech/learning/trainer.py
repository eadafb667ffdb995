"""`train_model`: an acoustic model from a user's folder of recordings."""

import os
import unicodedata
import warnings
from collections.abc import Callable, Sequence
from dataclasses import replace

from speller.errors import InputError, InputWarning, OptionError
from speller.files.source import Source
from speller.speech.acoustics.features import power_spectra
from speller.speech.acoustics.hearing import read_speech
from speller.speech.acoustics.model import AcousticModel, Pronunciations, load_model
from speller.speech.acoustics.phones import parse_phones
from speller.speech.acoustics.search import in_sequence
from speller.speech.folders import Recording, find_recordings
from speller.speech.learning.classifier import require_torch
from speller.speech.learning.examples import Example
from speller.speech.learning.recipe import PASSES
from speller.speech.learning.tailoring import tailor
from speller.speech.pronouncing import pronounce


def train_model(
    folder: str | os.PathLike[str],
    *,
    dictionary: str | os.PathLike[str] | None = None,
    from_scratch: bool = False,
    encoding: str | None = None,
    progress: Callable[[float], object] = lambda share: None,
) -> AcousticModel:
    """A model of the recordings in `folder`, for `label` and `recognise`. Keep it with `save`.

    `dictionary` is a file with a word and its IPA phones on each line; other words are read as
    Mexican Spanish. Training goes on from the shipped model, unless it is `from_scratch`.
    `progress` is told the share of the work that is done.
    """
    require_torch()
    words = {} if dictionary is None else read_dictionary(dictionary, encoding)
    return train_on(find_recordings(folder, encoding=encoding), words, from_scratch, progress)


def train_on(
    recordings: Sequence[Recording],
    dictionary: Pronunciations,
    from_scratch: bool = False,
    progress: Callable[[float], object] = lambda share: None,
) -> AcousticModel:
    """`train_model`, once its files have been read."""
    examples = [_example(recording, dictionary) for recording in recordings]
    done = iter(range(1, sum(PASSES) + 1))
    model, left_out = tailor(
        examples,
        start=None if from_scratch else load_model(),
        on_pass=lambda: progress(next(done) / sum(PASSES)),
    )
    for index in left_out:
        message = f"{recordings[index].path} does not fit its transcript, and was left out"
        warnings.warn(message, InputWarning, stacklevel=3)
    return replace(model, pronunciations=dictionary)


def read_dictionary(path: str | os.PathLike[str], encoding: str | None = None) -> Pronunciations:
    """A word and its phones on each line, as `speller dictionary` writes them. Words may repeat."""
    source = Source(path, encoding=encoding)
    words: dict[str, list[tuple[str, ...]]] = {}
    for number, line in enumerate(source.lines(), 1):
        word, *phones = unicodedata.normalize("NFC", line).replace('"', "").split() or ["#"]
        if word.startswith("#"):
            continue
        try:
            words.setdefault(word.lower(), []).append(parse_phones(phones))
        except OptionError as error:
            raise source.error(number, f"after {word!r}: {error}") from None
    if not words:
        raise InputError(f"{source.name} has no words")
    return words


def _example(recording: Recording, dictionary: Pronunciations) -> Example:
    try:
        words = pronounce(recording.text, dictionary)
    except InputError as error:
        raise InputError(f"{recording.path}: {error}") from None
    return Example(power_spectra(read_speech(recording.path)), in_sequence(words))
