"""The test of Suárez and Oropeza: recognise one speaker's words, trained on each method's labels.

    python -m eval.speech.spanish.isolated_words ../shared [--labels NAME]

Each fold's 111 words are the vocabulary. Labels and model come from the other 444 words alone: the
shipped model, which has heard them all, plays no part. So `hmm` is `train-speech --from-scratch`.
"""

import argparse
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from eval.speech.spanish.corpora import Clip, read_set
from speller.speech import NoMatchError, label, recognise
from speller.speech.acoustics.features import HOP
from speller.speech.acoustics.model import AcousticModel
from speller.speech.acoustics.search import Span
from speller.speech.audio import RATE
from speller.speech.learning.examples import Example
from speller.speech.learning.recipe import PASSES
from speller.speech.learning.tailoring import tailor

FOLDS = 5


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


#: Each row's first labels, and its generations. With a single one, nothing is aligned again.
LABELS: dict[str, tuple[Callable[[Clip], Example], Sequence[int]]] = {
    "hmm": (Clip.example, PASSES),
    "codebook": (codebook_labels, PASSES),
    "codebook-only": (codebook_labels, (sum(PASSES),)),
}


def right_by_folds(clips: Sequence[Clip], labels: str) -> Iterator[int]:
    """The right answers in each fold, by a model of the other folds' words."""
    labelled, passes = LABELS[labels]
    examples = list(map(labelled, clips))
    for fold in range(FOLDS):
        others = [each for index, each in enumerate(examples) if index % FOLDS != fold]
        yield right_answers(clips[fold::FOLDS], tailor(others, passes=passes)[0])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--labels", choices=LABELS, action="append", help="default: all")
    options = parser.parse_args()
    clips = list(read_set(options.shared / "data/speech/es-words"))
    solved = sum(bool(codebook_labels(clip).spans) for clip in clips)
    print(f"codebook labels {solved} of {len(clips)} words")
    for labels in options.labels or LABELS:
        right = list(right_by_folds(clips, labels))
        share = sum(right) / len(clips)
        print(f"{labels}: {sum(right)} of {len(clips)}, {share:.1%}; by fold {right}", flush=True)


if __name__ == "__main__":
    main()
