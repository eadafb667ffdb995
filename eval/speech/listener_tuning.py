"""Fit Listener's weights and thresholds, and write speller/speech/listener/calibration.tsv.

    python -m eval.speech.listener_tuning [../shared] [--cache FOLDER]

No corpus says which error a speaker made. So errors are made by changing the prompt: a rule is
undone in a word that was said well, and the recording then holds just that rule's error. Whether a
word is unclear is learnt from the experts' scores. Last, the constant terms are set so that the
default confidence keeps to the rates of false alarms below.
"""

import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from joblib import Memory
from sklearn.feature_extraction import DictVectorizer
from sklearn.linear_model import LogisticRegression

from eval.speech.listener_data import (
    ASTERISK,
    BAD,
    GOOD,
    LEARNERS,
    MIDDLING,
    SENTENCES,
    parse_arguments,
    tuning_clips,
)
from speller import InputError
from speller.files import atomic_output
from speller.speech.listener.checker import hear, likely_variants
from speller.speech.listener.cmudict import VOWELS, Phones, headword
from speller.speech.listener.evidence import Fit, weigh
from speller.speech.listener.rules import RULES, Rule
from speller.speech.listener.variants import Edit, applies
from speller.speech.listener.verdict import (
    CALIBRATION_FILE,
    EDIT_ALONE,
    EDIT_IN_SENTENCE,
    UNCLEAR_ALONE,
    UNCLEAR_IN_SENTENCE,
    Calibration,
    Features,
    best_right,
    log_odds,
    next_edits,
    word_features,
)

# The greatest share of a corpus's good words that each model may flag.
FALSE_ALARMS = {
    EDIT_ALONE: {ASTERISK: 0.03},
    EDIT_IN_SENTENCE: {LEARNERS: 0.055, SENTENCES: 0.02},
    UNCLEAR_ALONE: {ASTERISK: 0.005},
    UNCLEAR_IN_SENTENCE: {LEARNERS: 0.05, SENTENCES: 0.005},
}

# For each rule, corpus and setting.
_MADE_ERRORS = 25
# The experts pass a light accent, so an edit found in a learner's good word is often real.
_LEARNER_WEIGHT = 0.3
# In nats. A fluent speaker's word hardly ever gains more from an edit.
_PLAIN_GAIN = 50
# Each rule also counts this many errors' worth from the rules of its kind; some have no others.
_BORROWED_ERRORS = 3


class Example(NamedTuple):
    """A word of a recording. With `made`, it is weighed against a prompt that makes that error."""

    corpus: str
    #: Of the sentence; None for a word said alone.
    tempo: float | None
    word: str
    grade: str
    fits: list[Fit]
    made: Edit | None = None


def gather(shared: Path, root: Path) -> list[Example]:
    """Decode the tuning recordings. This is the slow part."""
    clips = tuning_clips(shared, root)
    random.Random(0).shuffle(clips)
    examples = []
    counts: Counter[tuple[Rule, str, bool]] = Counter()
    for clip in clips:
        try:
            hearing, decoding = hear(clip.audio, " ".join(clip.words))
        except InputError:
            continue
        alone = len(clip.words) == 1
        for place, (heard, grade) in enumerate(zip(hearing.words, clip.grades, strict=True)):
            if grade == MIDDLING or not (said := best_right(heard.fits)):
                continue
            example = Example(clip.corpus, hearing.tempo, headword(heard.word), grade, heard.fits)
            examples.append(example)
            for right, edit in _undone(said.variant.right) if grade == GOOD else ():
                if counts[edit.rule, clip.corpus, alone] < _MADE_ERRORS:
                    choices = likely_variants(heard.word, [right])
                    if any(choice.edits == (edit,) for choice in choices):
                        counts[edit.rule, clip.corpus, alone] += 1
                        fits = weigh(decoding, place, choices)
                        examples.append(example._replace(fits=fits, made=edit))
    return examples


def cached_examples(shared: Path, root: Path, cache: Path | None) -> list[Example]:
    examples: list[Example] = Memory(cache, verbose=0).cache(gather)(shared, root)
    return examples


def calibrate(examples: Sequence[Example]) -> Calibration:
    """The weights of each model."""
    real = [example for example in examples if not example.made]
    good = [example for example in examples if example.grade == GOOD]
    calibration = {
        EDIT_ALONE: _fit_edits([example for example in good if not _has_accent(example)]),
        EDIT_IN_SENTENCE: _fit_edits(good),
        UNCLEAR_ALONE: _fit_words([example._replace(tempo=None) for example in real]),
        UNCLEAR_IN_SENTENCE: _fit_words([example for example in real if example.tempo]),
    }
    for model, weights in calibration.items():
        alone, unclear = (
            model in (EDIT_ALONE, UNCLEAR_ALONE),
            model in (UNCLEAR_ALONE, UNCLEAR_IN_SENTENCE),
        )
        weights["constant"] = 0.0
        odds: dict[str, list[float]] = defaultdict(list)
        for example in real:
            if example.grade == GOOD and alone == (example.tempo is None):
                options = [_word(example)] if unclear else _edits(example).values()
                each = (log_odds(features, weights) for features in options)
                odds[example.corpus].append(max(each, default=-99))
        limits = FALSE_ALARMS[model].items()
        weights["constant"] = -max(float(np.quantile(odds[name], 1 - top)) for name, top in limits)
    return calibration


def _has_accent(example: Example) -> bool:
    """The experts pass "sheep" for "ship" in a sentence. One who drills that word wants to know."""
    gains = (features["gain"] ** 2 for features in _edits(example).values())
    return example.corpus == LEARNERS and not example.made and max(gains, default=0) > _PLAIN_GAIN


def _undone(said: Phones) -> Iterator[tuple[Phones, Edit]]:
    """Each pronounceable string of phones that one edit turns into `said`."""
    for rule in RULES:
        old, new = tuple(rule.old.split()), tuple(rule.new.split())
        for place in range(len(said) + 1):
            right = (*said[:place], *old, *said[place + len(new) :])
            sayable = VOWELS & {*right} and all(map(str.__ne__, right, right[1:]))
            edit = Edit(rule, place)
            if said[place : place + len(new)] == new and sayable and applies(edit, right):
                yield right, edit


def _edits(example: Example) -> dict[Edit, Features]:
    base = best_right(example.fits)
    options = next_edits(example.fits, base, example.tempo is None) if base else ()
    return {edit: features for edit, _, features in options}


def _fit_edits(examples: Sequence[Example]) -> dict[str, float]:
    rows: list[tuple[Features, bool, float]] = []
    errors: dict[Rule, list[tuple[Features, float]]] = {rule: [] for rule in RULES}
    for example in examples:
        weight = _LEARNER_WEIGHT if example.corpus == LEARNERS else 1.0
        for edit, features in _edits(example).items():
            if edit == example.made:
                errors[edit.rule].append((features, weight))
            # Away from a made error, the edits only repeat those of the real word.
            elif not example.made or _touches(edit, example.made):
                rows.append((features, False, weight))
    # How many errors could be made for a rule is an accident of the vocabulary. Its weight comes
    # from how often it could apply instead, tempered so that rare rules are not drowned.
    chances = Counter(
        fit.variant.edits[0].rule
        for example in examples
        for fit in example.fits
        if not example.made and len(fit.variant.edits) == 1
    )
    for rule in RULES:
        kin = [error for other in RULES if _kind(other) == _kind(rule) for error in errors[other]]
        borrowed = [(features, _BORROWED_ERRORS / 50) for features, _ in kin[:: len(kin) // 50]]
        total = sum(weight for _, weight in errors[rule] + borrowed)
        for features, weight in errors[rule] + borrowed:
            shared = {name: value for name, value in features.items() if " > " not in name}
            share = 2 * (chances[rule] + 50) ** 0.5 * weight / total
            rows.append(({**shared, rule.name: 1.0}, True, share))
    return _regress(rows)


def _touches(edit: Edit, other: Edit) -> bool:
    return edit.place <= other.end and other.place <= edit.end


def _kind(rule: Rule) -> tuple[bool, bool]:
    """Tells insertions, deletions and substitutions apart."""
    return bool(rule.old), bool(rule.new)


def _fit_words(examples: Sequence[Example]) -> dict[str, float]:
    return _regress([(_word(example), example.grade == BAD, 1.0) for example in examples])


def _word(example: Example) -> Features:
    said = best_right(example.fits)
    assert said, "gather keeps only the words that have room for a right pronunciation"
    return word_features(said, example.tempo)


def _regress(rows: Sequence[tuple[Features, bool, float]]) -> dict[str, float]:
    features, labels, weights = zip(*rows, strict=True)
    vectorizer = DictVectorizer(sparse=False)
    model = LogisticRegression(solver="newton-cholesky")
    model.fit(vectorizer.fit_transform(features), labels, sample_weight=weights)
    return dict(zip(vectorizer.feature_names_, model.coef_[0].tolist(), strict=True))


def main() -> None:
    arguments = parse_arguments(__doc__)
    calibration = calibrate(cached_examples(arguments.shared, arguments.root, arguments.cache))
    with atomic_output(CALIBRATION_FILE) as file:
        for model, weights in calibration.items():
            file.writelines(f"{model}\t{name}\t{weight:.3f}\n" for name, weight in weights.items())


if __name__ == "__main__":
    main()
