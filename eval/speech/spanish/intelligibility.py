"""The letters that Whisper mishears in our voice, in espeak-ng's, and in people's.

    python -m eval.speech.spanish.intelligibility ../shared WHISPER_FOLDER

It needs faster-whisper, the folder of a model for it, and espeak-ng.
"""

import argparse
import re
import subprocess
import tempfile
import unicodedata
from collections.abc import Iterable
from importlib import import_module
from pathlib import Path
from typing import Any

from rapidfuzz.distance import Levenshtein

from eval.speech.spanish.corpora import read_set
from speller.speech import speak
from speller.speech.audio import Samples, read_audio
from speller.speech.reading import spell_out

SENTENCES = 30
_FEWEST_WORDS = 4


def letters(text: str) -> str:
    """The letters of a text with its numbers spelt out, in lower case and without accents."""
    return re.sub("[^a-z]", "", unicodedata.normalize("NFD", spell_out(text).lower()))


def letter_errors(pairs: Iterable[tuple[str, str]]) -> float:
    """The edits between what was said and what was heard, for each letter said."""
    plain = [(letters(said), letters(heard)) for said, heard in pairs]
    return sum(Levenshtein.distance(*pair) for pair in plain) / sum(len(said) for said, _ in plain)


def load_whisper(folder: Path) -> Any:
    """The model, in 8 bits on one thread."""
    whisper = import_module("faster_whisper").WhisperModel
    return whisper(str(folder), device="cpu", compute_type="int8", cpu_threads=1)


def hear(whisper: Any, samples: Samples) -> str:
    """Whisper's transcript, with its default beam and no sampling."""
    segments, _ = whisper.transcribe(samples, language="es", temperature=0, without_timestamps=True)
    return " ".join(segment.text for segment in segments)


def espeak(text: str) -> Samples:
    """The text in espeak-ng's Latin American voice."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "said.wav")
        subprocess.run(["espeak-ng", "-v", "es-419", "-w", str(path), "--", text], check=True)
        return read_audio(path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("whisper", type=Path)
    options = parser.parse_args()
    whisper = load_whisper(options.whisper)
    clips = read_set(options.shared / "data/speech/es-sentences")
    chosen = [clip for clip in clips if len(clip.row["text"].split()) >= _FEWEST_WORDS][:SENTENCES]
    texts = [clip.row["text"] for clip in chosen]
    for name, recordings in (
        ("speller", (speak(text)[0] for text in texts)),
        ("espeak-ng", map(espeak, texts)),
        ("people", (clip.samples for clip in chosen)),
    ):
        heard = [hear(whisper, samples) for samples in recordings]
        print(f"{name}: {letter_errors(zip(texts, heard, strict=True)):.1%}", flush=True)


if __name__ == "__main__":
    main()
