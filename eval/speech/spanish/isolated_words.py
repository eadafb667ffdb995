"""The test of Suárez and Oropeza: recognise one speaker's words, trained on each method's labels.

    python -m eval.speech.spanish.isolated_words ../shared

Each fold's 111 words are the vocabulary. Labels and model come from the other 444 words alone: the
shipped model, which has heard them all, plays no part.
"""

import argparse
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from eval.speech.spanish.corpora import Clip, read_set
from speller.speech import NoMatchError, label, recognise
from speller.speech.acoustics.features import HOP
from speller.speech.acoustics.model import AcousticModel
from speller.speech.acoustics.search import Span
from speller.speech.audio import RATE
from speller.speech.learning.classifier import fit
from speller.speech.learning.examples import Example
from speller.speech.learning.flat_start import flat_start
from speller.speech.learning.recipe import realign

FOLDS = 5
_WIDTH, _PASSES = 128, 12


def codebook_labels(clip: Clip) -> Example:
    """The clip with the codebook method's labels, or with none where it has no result."""
    try:
        segments = label((clip.samples, RATE), clip.row["text"], method="codebook")
    except NoMatchError:
        return clip.example()
    example = clip.example()
    starts = [round(segment.start / HOP) for segment in segments]
    ends = [*starts[1:], len(example.spectra)]
    return example._replace(spans=list(map(Span, [each.phone for each in segments], starts, ends)))


def right_answers(clips: Sequence[Clip], model: AcousticModel) -> int:
    """How many of the clips are told from the others."""
    words = [clip.row["text"] for clip in clips]
    return sum(
        recognise((samples, RATE), words=words, single=True, model=model) == row["text"]
        for samples, row in clips
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    clips = list(read_set(parser.parse_args().shared / "data/speech/es-words"))
    by_codebook = list(map(codebook_labels, clips))
    print(f"codebook labels {sum(bool(each.spans) for each in by_codebook)} of {len(clips)} words")
    right: Counter[str] = Counter()
    for fold in range(FOLDS):
        others = [each for index, each in enumerate(by_codebook) if index % FOLDS != fold]
        for method, examples in ("hmm", flat_start(others)), ("codebook", others):
            model = fit(examples, passes=_PASSES, width=_WIDTH)
            right[f"{method} labels"] += right_answers(clips[fold::FOLDS], model)
            model = fit(realign(examples, model), passes=_PASSES, start=model)
            right[f"{method} labels, aligned again"] += right_answers(clips[fold::FOLDS], model)
    for name, count in right.items():
        print(f"{name}: {count} of {len(clips)}, {count / len(clips):.1%}")


if __name__ == "__main__":
    main()
