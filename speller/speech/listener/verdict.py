"""From the fits of a word's variants to its errors, each with a confidence. Start with `judge`.

Logistic models answer two questions. Was an edit really made, given how much it improves the fit
and a penalty for its rule? And does the word, with those edits, still fit too badly to be what was
said? The weights are in calibration.tsv, which `python -m eval.speech.listener_tuning` writes.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from speller.speech.listener.evidence import Fit
from speller.speech.listener.variants import Edit, apply

Features = dict[str, float]
#: The weight of each feature, in each of the models below.
Calibration = Mapping[str, Features]

EDIT_ALONE, EDIT_IN_SENTENCE = "edit alone", "edit in a sentence"
UNCLEAR_ALONE, UNCLEAR_IN_SENTENCE = "unclear alone", "unclear in a sentence"
CALIBRATION_FILE = Path(__file__).with_name("calibration.tsv")
DEFAULT_CONFIDENCE = 0.5
# Noise and a narrow band make rivals win by chance, so they count against an edit, in log odds.
_FLAW_PENALTY = 1.0
# In nats. Less is within chance, however seldom the rule misfires.
_LEAST_GAIN = 5.0
# In nats a frame. A sound that costs more was not heard.
_MAX_NEW_COST = 7.0
# A word with a phone that costs more may be lying on its neighbour's sounds.
_MISPLACED_COST = 10.0
_FEWEST_FRAMES = 3


class Finding(NamedTuple):
    """An error in a word. Without an edit, the word is unclear."""

    confidence: float
    edit: Edit | None
    #: Of the variant that has the edit, and the surer ones before it.
    fit: Fit | None


def judge(
    fits: Sequence[Fit], calibration: Calibration, tempo: float | None, *, flawed: bool = False
) -> list[Finding]:
    """The word's possible errors, surest first. `tempo` is the sentence's; None for a lone word."""
    base = said = best_right(fits)
    if not (base and said):
        return [Finding(1.0, None, None)]
    alone = tempo is None
    weights = calibration[EDIT_ALONE if alone else EDIT_IN_SENTENCE]
    findings = []
    ceiling = 1.0
    while options := list(next_edits(fits, base, alone)):
        edit, base, features = max(options, key=lambda option: log_odds(option[2], weights))
        # An edit is no surer than those that it builds on.
        ceiling = min(ceiling, _sigmoid(log_odds(features, weights) - flawed * _FLAW_PENALTY))
        findings.append(Finding(ceiling, edit, base))
        if ceiling >= DEFAULT_CONFIDENCE:
            said = base
    weights = calibration[UNCLEAR_ALONE if alone else UNCLEAR_IN_SENTENCE]
    unclear = _sigmoid(log_odds(word_features(said, tempo), weights))
    if not findings or unclear >= min(DEFAULT_CONFIDENCE, findings[0].confidence):
        return [Finding(unclear, None, said)]
    return findings


def best_right(fits: Sequence[Fit]) -> Fit | None:
    """The fit of the likeliest among the dictionary's pronunciations."""
    right = (fit for fit in fits if not fit.variant.edits)
    return min(right, key=lambda fit: fit.total, default=None)


def next_edits(fits: Sequence[Fit], base: Fit, alone: bool) -> Iterator[tuple[Edit, Fit, Features]]:
    """Each further edit that fits better than `base`, with its features."""
    if not alone and min(fits, key=lambda fit: fit.total).costs.max() > _MISPLACED_COST:
        return
    made = _changes(base).keys()
    better = [
        fit
        for fit in fits
        if fit.total < base.total - _LEAST_GAIN
        and len(fit.variant.edits) == len(made) + 1
        and made < _changes(fit).keys()
        and (not made or fit.variant.right == base.variant.right)
    ]
    for fit in better:
        [edit] = [edit for change, edit in _changes(fit).items() if change not in made]
        if not _was_heard(edit, fit):
            continue
        features = {
            "constant": 1.0,
            "gain": math.sqrt(base.total - fit.total),
            "behind its rival": math.log1p(fit.total - min(each.total for each in better)),
            edit.rule.name: 1.0,
        }
        yield edit, fit, features


def _changes(fit: Fit) -> dict[tuple[int, str, str], Edit]:
    """The variant's edits by what they do, which two rules may do in different contexts."""
    return {(edit.place, edit.rule.old, edit.rule.new): edit for edit in fit.variant.edits}


def _was_heard(edit: Edit, fit: Fit) -> bool:
    """A variant can beat the right phones and still be nothing like what was said."""
    earlier = [each for each in fit.variant.edits if each != edit and each.end <= edit.place]
    start = len(apply(fit.variant.right[: edit.place], earlier))
    new = fit.costs[start : start + len(edit.rule.new.split())]
    return bool((new <= _MAX_NEW_COST).all())


def word_features(fit: Fit, tempo: float | None) -> Features:
    """Goodness of pronunciation: the costs of the phones, and how they share out the time."""
    return {
        "constant": 1.0,
        "cost": float(fit.costs @ fit.frames / fit.frames.sum()),
        "worst cost": float(fit.costs.max()),
        "phones": math.log(len(fit.frames)),
        "squeezed phones": float((fit.frames <= _FEWEST_FRAMES).mean()),
        "unevenness": math.log(fit.frames.max() / fit.frames.mean()),
        # A poor fit in fluent speech is more often the microphone's fault than the speaker's.
        **({} if tempo is None else {"tempo": math.log(tempo)}),
    }


def log_odds(features: Features, weights: Features) -> float:
    return sum(weights[name] * value for name, value in features.items())


@cache
def shipped_calibration() -> Calibration:
    calibration: dict[str, Features] = {}
    for line in CALIBRATION_FILE.read_text("utf-8").splitlines():
        model, feature, weight = line.split("\t")
        calibration.setdefault(model, {})[feature] = float(weight)
    return calibration


def _sigmoid(odds: float) -> float:
    return (1 + math.tanh(odds / 2)) / 2
