"""Each command's processor time, start-up included, as a share of its audio's duration.

python -m eval.speech.spanish.speed ../shared
"""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from eval.speech.spanish.corpora import read_set
from speller import extras
from speller.speech import speak
from speller.speech.audio import RATE, read_audio, resample

_RUNS = 3
_DIGITS = "3 0 7 9 1 5"


def processor_seconds(arguments: list[str | Path]) -> float:
    """The least time of a few runs of `speller`, on one thread."""
    environment = {**os.environ, "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    times = []
    for _ in range(_RUNS):
        before = os.times()
        command = [sys.executable, "-m", "speller", *map(str, arguments)]
        subprocess.run(command, env=environment, stdout=subprocess.DEVNULL, check=True)
        after = os.times()
        times.append(sum(after[2:4]) - sum(before[2:4]))
    return min(times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    speech = parser.parse_args().shared / "data/speech"
    row = next(read_set(speech / "es-sentences")).row
    sentence, word = (
        speech / "es-sentences" / row["file"],
        speech / "es-digits/audio/gcompris-6.flac",
    )
    with tempfile.TemporaryDirectory() as folder:
        said, digits, call = (Path(folder, f"{name}.wav") for name in ("said", "digits", "call"))
        extras.load("speech", "soundfile").write(call, resample(*speak(_DIGITS), 8000), 8000)
        trials: list[tuple[str, Path, list[str | Path]]] = [
            ("say, a sentence", said, ["say", row["text"], "-o", said]),
            ("say, six digits", digits, ["say", _DIGITS, "-o", digits]),
            ("label, a sentence", sentence, ["label", sentence, row["text"]]),
            ("label, a word", word, ["label", word, "seis"]),
            ("label by codebook", word, ["label", word, "seis", "--method", "codebook"]),
            ("recognise, six digits", digits, ["recognise", digits]),
            ("recognise them at 8 kHz", call, ["recognise", call]),
        ]
        for name, audio, arguments in trials:
            seconds, duration = processor_seconds(arguments), len(read_audio(audio)) / RATE
            print(f"{name}: {seconds:.2f} s for {duration:.1f} s, {seconds / duration:.2f}")


if __name__ == "__main__":
    main()
