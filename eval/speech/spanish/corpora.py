"""The recordings that the Spanish speech models are built from and measured on."""

import csv
import gzip
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from speller import extras
from speller.speech.acoustics.features import power_spectra
from speller.speech.acoustics.model import Pronunciations
from speller.speech.acoustics.search import in_sequence
from speller.speech.audio import RATE, Samples, read_audio, resample
from speller.speech.learning.examples import Example
from speller.speech.pronouncing import pronounce
from speller.speech.reading import LETTER_NAMES

_ARPABET = dict(
    pair.split(":")
    for pair in (  # noqa: SIM905
        "AA:a AE:æ AH:ə AO:ɔ AW:au AY:ai B:b CH:ʧ D:d DH:ð EH:e ER:əɹ EY:ei F:f G:ɡ HH:h IH:ɪ IY:i "
        "JH:ʤ K:k L:l M:m N:n NG:ŋ OW:ou OY:oi P:p R:ɹ S:s SH:ʃ T:t TH:θ UH:u UW:u V:v W:w Y:j "
        "Z:z ZH:ʃ"
    ).split()
)
_LEAST_SCORE = 1.0


class Clip(NamedTuple):
    """A recording, and the columns of its row in the set's index."""

    samples: Samples
    row: dict[str, str]

    def example(self, dictionary: Pronunciations | None = None, weight: float = 1) -> Example:
        """The clip as the trainers take it."""
        arcs = in_sequence(pronounce(self.row["text"], dictionary or {}))
        return Example(power_spectra(self.samples), arcs, weight=weight)


def read_set(folder: Path) -> Iterator[Clip]:
    """The clips that a folder's index.tsv lists."""
    with (folder / "index.tsv").open(encoding="utf-8", newline="") as index:
        for row in csv.DictReader(index, delimiter="\t", quoting=csv.QUOTE_NONE):
            yield Clip(read_audio(folder / row["file"]), row)


def mexican_prompts(root: Path) -> Iterator[Clip]:
    """Allison Smith's prompts, from Debian's packages installed or unpacked under `root`."""
    texts = root / "usr/share/doc/asterisk-core-sounds-es/core-sounds-es.txt.gz"
    for line in gzip.decompress(texts.read_bytes()).decode().splitlines():
        name, _, text = (part.strip() for part in line.partition(":"))
        path = root / f"usr/share/asterisk/sounds/es_MX_f_Allison/{name}.g722"
        # Tones, foreign names and letters with several names are not said as they are written.
        unsure = re.search(r"[\[(*#]|\d{3}", text) or name.startswith(("spy-", "phonetic/"))
        if text and path.is_file() and not unsure and len(LETTER_NAMES.get(text, "")) < 2:
            decoded = extras.load("recipes", "G722").G722(RATE, 64_000).decode(path.read_bytes())
            text = re.sub("(?<=contrase)n|(?<=[Ee]spa)n(?=ol)", "ñ", text)
            yield Clip((np.asarray(decoded) / 32768).astype(np.float32), {"text": text})


def colombian_prompt(root: Path, name: str) -> Samples:
    """One of the Colombian prompts, which are bare GSM at 8 kHz. No model is trained on them."""
    samples, rate = extras.load("speech", "soundfile").read(
        root / f"usr/share/asterisk/sounds/es/{name}.gsm",
        format="RAW",
        subtype="GSM610",
        samplerate=8000,
        channels=1,
        frames=10 * 8000,
    )
    return resample(samples, rate, RATE)


def english_dictionary() -> dict[str, list[tuple[str, ...]]]:
    """CMUdict, as pocketsphinx ships it, in IPA."""
    path = Path(extras.load("speech", "pocketsphinx").get_model_path("en-us/cmudict-en-us.dict"))
    words: dict[str, list[tuple[str, ...]]] = {}
    for word, *phones in map(str.split, path.read_text(encoding="utf-8").splitlines()):
        words.setdefault(word.partition("(")[0], []).append(_in_ipa(phones))
    return words


def english_examples(speech: Path) -> Iterator[Example]:
    """English, for its many voices and for the phones that Spanish lacks."""
    dictionary = english_dictionary()
    for name in "en-words", "en-sentences":
        for clip in read_set(speech / name):
            if all(
                word in dictionary for word in re.findall(r"[\w'’-]+", clip.row["text"].lower())
            ):
                yield clip.example(dictionary)
    for samples, row in read_set(speech / "en-learners"):
        if min(map(float, row["scores"].replace("|", "").split())) >= _LEAST_SCORE:
            words = [(word, [_in_ipa(word.split())]) for word in row["phones"].split("|")]
            yield Example(power_spectra(samples), in_sequence(words), weight=0.5)


def _in_ipa(phones: list[str]) -> tuple[str, ...]:
    return tuple(sound for phone in phones for sound in _ARPABET[phone])
