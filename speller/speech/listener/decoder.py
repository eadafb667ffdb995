"""pocketsphinx, with a grammar of the prompt's words and their variants. Start with `decode`."""

import math
import os
import struct
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from speller import extras
from speller.errors import InputError
from speller.speech.audio import RATE, Samples, resample
from speller.speech.listener.cmudict import IPA, Phones
from speller.speech.listener.triphones import SILENCE, Triphones, read_triphones
from speller.speech.listener.variants import Variant

Model = str | os.PathLike[str] | None

#: Senone scores are whole numbers of this many nats.
SCORE_UNIT = 1024 * math.log(1.0001)
_EDIT_PROBABILITY = 0.2
_BEAM = 1e-120
# The mean cepstrum of 25 Common Voice speakers in the front end of pocketsphinx's English model,
# and how many seconds of a recording it counts for.
_USUAL_MEAN = (52.4, 4.9, -0.4, 5.0, -1.0, -1.8, -5.5, -4.2, -1.2, -0.2, 0.0, -2.0, 3.2)
_USUAL_SECONDS = 2.0
# pocketsphinx moves a mean that it was given after three seconds.
_BLOCK_BYTES = 2 * RATE
_MODEL_FILES = ("mdef", "means", "variances", "transition_matrices", "feat.params")


class Span(NamedTuple):
    """The phones that the decoder chose for a word, and its frames."""

    phones: Phones
    start: int
    end: int


class Decoding(NamedTuple):
    """What pocketsphinx made of a recording."""

    #: One for each word; none if no path led through the whole prompt.
    spans: list[Span]
    #: For each frame and senone, how far it scored below the frame's best.
    costs: NDArray[np.int16]
    triphones: Triphones
    frame_rate: int


def decode(samples: Samples, words: Sequence[Sequence[Variant]], model: Model = None) -> Decoding:
    """Choose one of each word's variants, and find its frames."""
    folder = Path(model or extras.load("speech", "pocketsphinx").get_model_path("en-us/en-us"))
    triphones = _read_model(folder)
    with tempfile.TemporaryDirectory() as scratch:
        # The log has every senone's score, once for each frame.
        decoder = _open_decoder(folder, compallsen=True, pl_window=0, senlogdir=scratch)
        names = _set_grammar(decoder, words)
        pcm = _as_pcm(resample(samples, RATE, int(decoder.config["samprate"])))
        decoder.start_utt()
        if model:
            decoder.process_raw(pcm, full_utt=True)
        else:
            mean = _channel_mean(folder, pcm, len(samples) / RATE)
            for start in range(0, len(pcm), _BLOCK_BYTES):
                decoder.set_cmn(mean)
                decoder.process_raw(pcm[start : start + _BLOCK_BYTES])
        decoder.end_utt()
        spans = [
            Span(names[segment.word], segment.start_frame, segment.end_frame + 1)
            for segment in decoder.seg() or ()
            if segment.word in names
        ]
        costs = _read_senone_log(max(Path(scratch).iterdir()))
    whole = len(spans) == len(words)
    return Decoding(spans if whole else [], costs, triphones, int(decoder.config["frate"]))


def _read_model(folder: Path) -> Triphones:
    if missing := [name for name in _MODEL_FILES if not (folder / name).is_file()]:
        raise InputError(f"{folder} is not a Sphinx acoustic model: it has no {missing[0]} file")
    try:
        triphones = read_triphones(folder / "mdef")
    except (ValueError, LookupError, struct.error) as error:
        raise InputError(f"{folder / 'mdef'} is damaged") from error
    if lacking := sorted({*IPA, SILENCE} - triphones.phones.keys()):
        raise InputError(f"the model in {folder} lacks CMUdict's phones {' '.join(lacking)}")
    return triphones


def _open_decoder(folder: Path, **options: object) -> Any:
    try:
        return extras.load("speech", "pocketsphinx").Decoder(
            hmm=str(folder),
            lm=None,
            dict=None,
            loglevel="FATAL",
            bestpath=False,
            beam=_BEAM,
            pbeam=_BEAM,
            wbeam=_BEAM,
            **options,
        )
    except RuntimeError as error:
        raise InputError(f"pocketsphinx cannot load the model in {folder}") from error


def _set_grammar(decoder: Any, words: Sequence[Sequence[Variant]]) -> dict[str, Phones]:
    """The thesis's grammar: the words in order, each a choice among its variants."""
    names = {"_".join(each.phones): each.phones for choices in words for each in choices}
    for name, phones in names.items():
        decoder.add_word(name, " ".join(phones), False)
    arcs = [
        (place, place + 1, _EDIT_PROBABILITY ** len(each.edits), "_".join(each.phones))
        for place, choices in enumerate(words)
        for each in choices
    ]
    decoder.add_fsg("prompt", decoder.create_fsg("prompt", 0, len(words), arcs))
    decoder.activate_search("prompt")
    return names


def _channel_mean(folder: Path, pcm: bytes, seconds: float) -> str:
    """The cepstrum to subtract as the microphone's and the room's.

    That is usually the recording's mean. But one word's mean is mostly its vowel, which would be
    subtracted too, so a short recording leans on the mean of speech at large.
    """
    probe = _open_decoder(folder)
    _set_grammar(probe, [[Variant((SILENCE,), (SILENCE,))]])
    probe.start_utt()
    probe.process_raw(pcm, no_search=True, full_utt=True)
    own = np.array(probe.get_cmn().split(","), dtype=float)
    mean = np.average([own, _USUAL_MEAN], axis=0, weights=[seconds, _USUAL_SECONDS])
    return ",".join(f"{value:.3f}" for value in mean)


def _as_pcm(samples: Samples) -> bytes:
    """16-bit samples at one level. The model has never heard digital silence, hence the dither."""
    dither = np.random.default_rng(0).normal(0, 1, len(samples))
    return bytes((samples * (20_000 / np.abs(samples).max()) + dither).round().astype("<i2"))


def _read_senone_log(path: Path) -> NDArray[np.int16]:
    """A text header and a byte-order mark, then for each frame a count and that many scores."""
    content = path.read_bytes()
    numbers = np.frombuffer(content, np.int16, offset=content.index(b"endhdr\n") + 7 + 4)
    return numbers.reshape(-1, int(numbers[0]) + 1)[:, 1:]
