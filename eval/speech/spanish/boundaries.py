"""Both labellers against boundaries that phoneticians placed, in eight other languages.

python -m eval.speech.spanish.boundaries ../shared
"""

import argparse
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple
from unittest import mock

import numpy as np

from eval.speech.spanish.corpora import Clip, read_set
from speller.speech import NoMatchError, label
from speller.speech.acoustics.phones import SILENCE
from speller.speech.audio import RATE
from speller.speech.labelling import codebook

HALVES = ("bem", "eus", "hil", "lad"), ("ces", "haw", "kea", "run")
TOLERANCE = 0.02
#: The paper's words have at most this many phones.
SHORT = 5


class Score(NamedTuple):
    """How many words were tried and solved, and how far off each inner boundary was, in seconds."""

    words: int
    solved: int
    errors: list[float]

    @property
    def within_tolerance(self) -> float:
        """The share of the solved words' inner boundaries that are close enough."""
        return float(np.mean(np.abs(self.errors) <= TOLERANCE + 1e-9))

    def __str__(self) -> str:
        return (
            f"{self.solved / self.words:6.1%} of {self.words:3} words solved, "
            f"{self.within_tolerance:.1%} of {len(self.errors):4} boundaries within 20 ms, "
            f"median error {1000 * np.median(np.abs(self.errors)):.0f} ms"
        )


def score(clips: Iterable[Clip], method: str) -> Score:
    """Label each clip from its phones, and compare the starts of all but the first."""
    words, solved, errors = 0, 0, []
    for samples, row in clips:
        words += 1
        try:
            segments = label((samples, RATE), phones=row["phones"].split(), method=method)
        except NoMatchError:
            continue
        solved += 1
        found = [segment.start for segment in segments if segment.phone != SILENCE]
        errors += np.subtract(found, list(map(float, row["starts"].split())))[1:].tolist()
    return Score(words, solved, errors)


def short(clips: Iterable[Clip], most: int = SHORT) -> list[Clip]:
    """The words that the codebook method is meant for."""
    return [clip for clip in clips if len(clip.row["phones"].split()) <= most]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    clips = list(read_set(parser.parse_args().shared / "data/measure-only/hand-aligned-words"))
    for languages in (*HALVES, HALVES[0] + HALVES[1]):
        chosen = [clip for clip in clips if clip.row["language"] in languages]
        print(" ".join(languages))
        print("  hmm, all words       ", score(chosen, "hmm"))
        print("  hmm, short words     ", score(short(chosen), "hmm"))
        print("  codebook, short words", score(short(chosen), "codebook"))
    with mock.patch.object(codebook, "THRESHOLDS", codebook.THRESHOLDS[:2]):
        print("  the paper's k1 and k2", score(short(clips), "codebook"))


if __name__ == "__main__":
    main()
