"""Count what a system did to each token, and turn the counts into rates with intervals.

`score` takes sentences and a system's tokens for them, and gives a `Report`. Errors cluster in
sentences, so the bootstrap draws whole sentences.
"""

from collections import Counter
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from speller.errors import InputError
from speller.evaluation.confidence import Curve
from speller.evaluation.rate import Rate
from speller.evaluation.sentence import Label, Sentence, label
from speller.evaluation.tables import format_tables
from speller.methods.protocol import Labelled, Tokens
from speller.text.tokens import normalise

ROWS = (
    "typo",
    "real-word phono",
    "non-word phono",
    "phono",
    "real-word diac",
    "non-word diac",
    "diac",
    "int_slang",
    "other",
)
TOTALS = ("detection", "correction", "false_positives", "false_negatives", "words_changed")
RESAMPLES = 1000
_RATES = (*TOTALS, "unseen_pairs", "error_reduction")

Pairs = Container[tuple[str, str]]
_Tally = Counter[tuple[str, bool]]


class Mistake(NamedTuple):
    """A token that did not come out as its gold form."""

    sentence: Sentence
    position: int
    predicted: str

    @property
    def kind(self) -> str:
        """`missed` (left alone), `miscorrected` (to another form) or `false positive`."""
        if self.sentence.labels[self.position] is None:
            return "false positive"
        typed, _ = self.sentence.pair(self.position)
        return "missed" if normalise(self.predicted) == typed else "miscorrected"


@dataclass(frozen=True)
class Report:
    """How one system did on one corpus."""

    sentences: int
    tokens: int
    detection: Rate
    """Errors that were changed."""
    correction: Rate
    """Errors that were changed to the gold form."""
    false_positives: Rate
    """Right tokens that were changed."""
    false_negatives: Rate
    """Errors that were left alone."""
    words_changed: Rate
    """False positives among the tokens that hold a letter."""
    unseen_pairs: Rate
    """Correction of the errors whose typed and gold pair no training fold holds."""
    classes: dict[str, Rate]
    """Correction by class, for the classes that the corpus has."""
    mistakes: tuple[Mistake, ...]
    curve: Curve | None = None
    """Present for a system that states its confidence."""
    error_reduction: Rate = field(default_factory=Rate)
    """MultiLexNorm's rate: errors of any class corrected, less right tokens changed, of all errors.
    It is negative where a system does more harm than good."""

    def as_dict(self) -> dict[str, Any]:
        """Everything but the mistakes, ready for JSON."""
        return {
            "sentences": self.sentences,
            "tokens": self.tokens,
            **{name: getattr(self, name).as_dict() for name in _RATES},
            "classes": {row: rate.as_dict() for row, rate in self.classes.items()},
            "curve": self.curve.as_dict() if self.curve else None,
        }

    def __str__(self) -> str:
        return format_tables({"": self})

    def __repr__(self) -> str:
        corrected, changed = self.correction, self.false_positives
        return (
            f"<Report: {corrected.count} of {corrected.total} errors corrected, "
            f"{changed.count} of {changed.total} right tokens changed>"
        )


def score(
    predictions: Iterable[Tokens],
    corpus: Iterable[Labelled],
    *,
    seen: Sequence[Pairs] | None = None,
    seed: int = 0,
) -> Report:
    """Rate a system's tokens for each sentence. `seen` has each sentence's training pairs."""
    sentences, answers = list(map(label, corpus)), list(predictions)
    if len(answers) != len(sentences):
        raise InputError(
            f"There are {len(answers)} predictions for {len(sentences)} sentences. "
            "Give one for each sentence, in the corpus's order."
        )
    tallies: list[_Tally] = []
    mistakes: list[Mistake] = []
    for index, (sentence, answer) in enumerate(zip(sentences, answers, strict=True)):
        _check_answer(answer, sentence, index + 1)
        tally: _Tally = Counter()
        for position, predicted in enumerate(answer):
            if position in sentence.unscored:
                continue
            pair, found = sentence.pair(position), normalise(predicted)
            unseen = seen is not None and pair not in seen[index]
            tally.update(_outcomes(sentence.labels[position], *pair, found, unseen))
            if found != pair[1]:
                mistakes.append(Mistake(sentence, position, predicted))
        tallies.append(tally)
    rates = _rates(tallies, seed)
    return Report(
        sentences=len(sentences),
        tokens=sum(len(sentence.tokens) for sentence in sentences),
        detection=rates["detection"],
        correction=rates["correction"],
        false_positives=rates["false_positives"],
        false_negatives=rates["false_negatives"],
        words_changed=rates["words_changed"],
        unseen_pairs=rates["unseen_pairs"],
        classes={row: rates[row] for row in ROWS if rates[row].total},
        mistakes=tuple(mistakes),
        error_reduction=rates["error_reduction"],
    )


def _check_answer(answer: Tokens, sentence: Sentence, number: int) -> None:
    if (
        isinstance(answer, str)
        or not hasattr(answer, "__len__")
        or not all(isinstance(token, str) for token in answer)
    ):
        raise InputError(
            f"The prediction for sentence {number} is not a list of strings: {answer!r:.60}"
        )
    if len(answer) != len(sentence.tokens):
        raise InputError(
            f"Sentence {number} has {len(sentence.tokens)} tokens and its prediction has "
            f'{len(answer)}. A split holds a space, and a merge leaves "" behind it.'
        )


def _outcomes(
    error: Label | None, typed: str, gold: str, found: str, unseen: bool
) -> Iterator[tuple[str, bool]]:
    """Each rate that a token enters, and whether it counts towards it."""
    changed, right = found != typed, found == gold
    if error is None:
        yield "false_positives", changed
        if any(map(str.isalpha, typed)):
            yield "words_changed", changed
        return
    yield error.row, right
    yield "error_reduction", right
    if error.counted:
        yield "detection", changed
        yield "correction", right
        yield "false_negatives", not changed
        if unseen:
            yield "unseen_pairs", right


def _rates(tallies: Sequence[_Tally], seed: int) -> dict[str, Rate]:
    names = (*_RATES, *ROWS)
    rates = dict.fromkeys(names, Rate())
    for name in names:
        # Sentences with the same counts are one case of a multinomial, so that the cost of
        # resampling does not grow with the corpus.
        cases = Counter(_share(name, tally) for tally in tallies)
        if not any(total for _, total in cases):
            continue
        counts = np.array(sorted(cases))
        weights = np.array([cases[case] for case in sorted(cases)])
        draws = np.random.default_rng(seed).multinomial(
            len(tallies), weights / len(tallies), size=RESAMPLES
        )
        hits, totals = (draws @ counts).T
        low, high = np.percentile(hits[totals > 0] / totals[totals > 0], [2.5, 97.5])
        count, total = weights @ counts
        rates[name] = Rate(int(count), int(total), float(low), float(high))
    return rates


def _share(name: str, tally: _Tally) -> tuple[int, int]:
    """What one sentence adds to a rate's count and to its total."""
    harm = tally["false_positives", True] if name == "error_reduction" else 0
    return tally[name, True] - harm, tally[name, True] + tally[name, False]
