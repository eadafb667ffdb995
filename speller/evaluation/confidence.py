"""What a threshold on confidence costs and gains, and whether confidence means what it says.

`confidence_curve` takes the corrections of one run at the lowest of the `THRESHOLDS`.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from statistics import fmean
from typing import Any, NamedTuple

from speller.evaluation.sentence import Label, Sentence, label
from speller.methods.protocol import Labelled
from speller.results import Correction
from speller.text.tokens import normalise

THRESHOLDS = (0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99)
_BIN_EDGES = (0.0, 0.2, 0.4, 0.6, 0.8, 0.9, 0.99, 1.0)


class Point(NamedTuple):
    """The rates if only corrections this confident were made; None where there is no total."""

    threshold: float
    correction: float | None
    false_positives: float | None


class Bin(NamedTuple):
    """The proposals with a confidence from `low` to `high`: its mean, and the share right."""

    low: float
    high: float
    proposals: int
    confidence: float
    accuracy: float


@dataclass(frozen=True)
class Curve:
    """Rates by threshold, and accuracy by confidence."""

    points: tuple[Point, ...]
    calibration: tuple[Bin, ...]

    @property
    def calibration_error(self) -> float | None:
        """The gap between confidence and accuracy, averaged over the proposals."""
        proposals = sum(row.proposals for row in self.calibration)
        gaps = sum(row.proposals * abs(row.confidence - row.accuracy) for row in self.calibration)
        return gaps / proposals if proposals else None

    def as_dict(self) -> dict[str, Any]:
        return {
            "points": [point._asdict() for point in self.points],
            "calibration": [row._asdict() for row in self.calibration],
            "calibration_error": self.calibration_error,
        }


class _Change(NamedTuple):
    confidence: float
    error: Label | None
    right: bool


def confidence_curve(
    corrections: Iterable[Iterable[Correction]], corpus: Iterable[Labelled]
) -> Curve:
    """The curve of each sentence's corrections, whose `start` and `end` are token indices."""
    sentences = list(map(label, corpus))
    changes: list[_Change] = []
    proposals: list[tuple[float, bool]] = []
    for sentence, found in zip(sentences, corrections, strict=True):
        for correction in found:
            if own := list(_changes(sentence, correction)):
                changes += own
                proposals.append((correction.confidence, all(change.right for change in own)))
    labels = [
        s.labels[at] for s in sentences for at in range(len(s.labels)) if at not in s.unscored
    ]
    errors = sum(error.counted for error in labels if error)
    right_tokens = labels.count(None)
    points = []
    for threshold in THRESHOLDS:
        made = [change for change in changes if change.confidence >= threshold]
        corrected = sum(c.right and c.error.counted for c in made if c.error)
        damaged = sum(not c.right for c in made if c.error is None)
        points.append(Point(threshold, _share(corrected, errors), _share(damaged, right_tokens)))
    return Curve(tuple(points), tuple(_calibration(proposals)))


def _changes(sentence: Sentence, correction: Correction) -> Iterator[_Change]:
    for position in range(correction.start, correction.end):
        if position in sentence.unscored:
            continue
        found = normalise(correction.replacement) if position == correction.start else ""
        _, gold = sentence.pair(position)
        yield _Change(correction.confidence, sentence.labels[position], found == gold)


def _calibration(proposals: Iterable[tuple[float, bool]]) -> Iterator[Bin]:
    bins: dict[int, list[tuple[float, bool]]] = {}
    for proposal in proposals:
        bins.setdefault(bisect_right(_BIN_EDGES[1:-1], proposal[0]), []).append(proposal)
    for index, members in sorted(bins.items()):
        confidences, outcomes = zip(*members, strict=True)
        low, high = _BIN_EDGES[index : index + 2]
        yield Bin(low, high, len(members), fmean(confidences), fmean(outcomes))


def _share(count: int, total: int) -> float | None:
    return count / total if total else None
