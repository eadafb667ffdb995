"""Word errors in digit strings: real English ones by folds of speakers, and spliced Spanish ones.

python -m eval.speech.spanish.digits ../shared [--debian ROOT] [--from-scratch]
"""

import argparse
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import numpy as np
from rapidfuzz.distance import Levenshtein

from eval.speech.spanish.corpora import colombian_prompt, english_dictionary, read_set
from speller.speech import recognise
from speller.speech.audio import RATE, Samples
from speller.speech.folders import Recording
from speller.speech.learning.trainer import train_on
from speller.speech.reading import DIGITS

FOLDS = 4
STRINGS = 200


def word_errors(pairs: Iterable[tuple[str, str]]) -> tuple[int, int]:
    """The substitutions, insertions and deletions between said and heard, and the words said."""
    split = [(said.split(), heard.split()) for said, heard in pairs]
    return sum(Levenshtein.distance(*pair) for pair in split), sum(len(said) for said, _ in split)


def english_by_folds(
    folder: Path, *, from_scratch: bool = False, folds: Iterable[int] = range(FOLDS)
) -> Iterator[tuple[str, str]]:
    """What each speaker said, and what a model that `train_model` made from the others heard."""
    rows = [clip.row for clip in read_set(folder)]
    words = english_dictionary()
    dictionary = {word: words[word] for row in rows for word in row["text"].split()}
    speakers = sorted({row["speaker"] for row in rows})
    owners = [speakers.index(row["speaker"]) % FOLDS for row in rows]
    recordings = [Recording(folder / row["file"], row["text"]) for row in rows]
    for fold in folds:
        others = [each for each, own in zip(recordings, owners, strict=True) if own != fold]
        model = train_on(others, dictionary, from_scratch)
        for (path, text), own in zip(recordings, owners, strict=True):
            if own == fold:
                yield text, recognise(path, model=model)


def spliced(digits: Sequence[Samples], count: int = STRINGS) -> Iterator[tuple[str, str]]:
    """Strings of 1 to 9 of the ten `digits`, trimmed and up to 0.1 s apart, and what is heard."""
    random = np.random.default_rng(0)
    loud = [np.flatnonzero(abs(samples) > 0.02 * abs(samples).max()) for samples in digits]
    trimmed = [
        samples[places[0] : places[-1]] for samples, places in zip(digits, loud, strict=True)
    ]
    for _ in range(count):
        chosen = random.integers(10, size=random.integers(1, 10))
        parts = [np.pad(trimmed[digit], (0, int(random.integers(RATE // 10)))) for digit in chosen]
        samples = np.pad(np.concatenate(parts), RATE // 5)
        samples += random.normal(scale=0.002 * abs(samples).max(), size=len(samples))
        yield " ".join(DIGITS[digit] for digit in chosen), recognise((samples, RATE))


def colombian_digits(root: Path) -> list[Samples]:
    """Zero to nine in a voice that no model has heard, at 8 kHz."""
    return [colombian_prompt(root, f"digits/{digit}") for digit in range(10)]


def _report(name: str, pairs: Iterable[tuple[str, str]]) -> None:
    errors, words = word_errors(pairs)
    print(f"{name}: {errors} errors in {words} words, {errors / words:.2%}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--debian", type=Path, default=Path("/"), help="where usr/share is")
    parser.add_argument("--from-scratch", action="store_true")
    options = parser.parse_args()
    english = options.shared / "data/speech/en-digit-strings"
    _report("Spanish, spliced", spliced(colombian_digits(options.debian)))
    pairs = []
    for fold in range(FOLDS):
        heard = list(english_by_folds(english, from_scratch=options.from_scratch, folds=[fold]))
        _report(f"English, fold {fold + 1}", heard)
        pairs += heard
    _report("English, all folds", pairs)


if __name__ == "__main__":
    main()
