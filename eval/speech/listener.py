"""Score Listener on words and speakers that it was not tuned on.

    python -m eval.speech.listener [../shared] [--cache FOLDER]

The shipped weights were tuned on other speakers, but common words occur on both sides. So each
word is also judged by weights that the same recipe fits without it, and those are the figures.
"""

import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from joblib import Memory

from eval.speech.listener_data import (
    BAD,
    GOOD,
    LEARNERS,
    SENTENCES,
    WORDS,
    Clip,
    deal,
    minimal_pairs,
    parse_arguments,
    scored_clips,
)
from eval.speech.listener_tuning import Example, cached_examples, calibrate
from speller import InputError
from speller.speech.listener.checker import Hearing, hear
from speller.speech.listener.cmudict import headword, pronunciations
from speller.speech.listener.patterns import UNCLEAR
from speller.speech.listener.verdict import (
    DEFAULT_CONFIDENCE,
    Calibration,
    judge,
    shipped_calibration,
)

PAIRS, OTHER_WORDS, OTHER_SENTENCES = "pairs", "other words", "other sentences"
_WORD_FOLDS = 5


class Trial(NamedTuple):
    """A recording against a prompt. `hearing` is None if it was refused."""

    test: str
    clip: Clip
    prompt: list[str]
    #: The error that the prompt of a minimal pair makes.
    pattern: str | None
    hearing: Hearing | None
    cpu_seconds: float


class Rate(NamedTuple):
    hits: int
    total: int

    @property
    def share(self) -> float:
        return self.hits / self.total

    def __str__(self) -> str:
        return f"{self.share:.1%} of {self.total}"


#: The weights to judge a prompt's word with, given the name of the test.
Weights = Callable[[str, str], Calibration]


def run_trials(shared: Path, step: int = 1) -> list[Trial]:
    """Decode every `step`-th recording of each corpus. This is the slow part."""
    clips = {name: scored_clips(shared, name)[::step] for name in (WORDS, SENTENCES, LEARNERS)}
    trials = [_trial(clip.corpus, clip, clip.words) for group in clips.values() for clip in group]
    for clip in clips[WORDS]:
        for prompt, pattern in minimal_pairs(clip.words[0]):
            trials.append(_trial(PAIRS, clip, [prompt], pattern))
    sentences = clips[SENTENCES] + clips[LEARNERS][::8]
    for test, group in (OTHER_WORDS, clips[WORDS][::3]), (OTHER_SENTENCES, sentences):
        for place, clip in enumerate(group):
            other = group[place - len(group) // 2].words
            if list(map(pronunciations, other)) != list(map(pronunciations, clip.words)):
                trials.append(_trial(test, clip, other))
    return trials


def _trial(test: str, clip: Clip, prompt: list[str], pattern: str | None = None) -> Trial:
    started = time.process_time()
    try:
        hearing = hear(clip.audio, " ".join(prompt))[0]
    except InputError:
        hearing = None
    return Trial(test, clip, prompt, pattern, hearing, time.process_time() - started)


def score(
    trials: Iterable[Trial],
    weights: Weights = lambda test, word: shipped_calibration(),
    min_confidence: float = DEFAULT_CONFIDENCE,
) -> dict[str, Rate]:
    """Each figure by its name. A refusal is a miss, and for a single word a false alarm too."""
    outcomes: dict[str, list[bool]] = defaultdict(list)
    for trial in trials:
        test, refused = trial.test, trial.hearing is None
        found = _patterns_found(trial, weights, min_confidence)
        outcomes[f"{test}: refused"].append(refused)
        if test == PAIRS:
            for name in "named", str(trial.pattern):
                outcomes[f"{test}: {name}"].append(trial.pattern in found[0])
            outcomes[f"{test}: another pattern named"].append(
                bool(found[0] - {trial.pattern, UNCLEAR})
            )
        elif test in (OTHER_WORDS, OTHER_SENTENCES):
            outcomes[f"{test}: passed as right"].append(not refused and not any(found))
            outcomes[f"{test}: a pattern named"].append(any(each - {UNCLEAR} for each in found))
        else:
            for grade, patterns in zip(trial.clip.grades, found, strict=True):
                if grade == BAD:
                    outcomes[f"{test}: bad words flagged"].append(bool(patterns))
                    outcomes[f"{test}: bad words given a pattern"].append(
                        bool(patterns - {UNCLEAR})
                    )
                elif grade == GOOD and (test == WORDS or not refused):
                    outcomes[f"{test}: false alarms"].append(refused or bool(patterns))
    return {name: Rate(sum(each), len(each)) for name, each in sorted(outcomes.items())}


def _patterns_found(trial: Trial, weights: Weights, min_confidence: float) -> list[set[str]]:
    if not trial.hearing:
        return [set() for _ in trial.prompt]
    tempo, flawed = trial.hearing.tempo, bool(trial.hearing.flaw)
    return [
        {
            edit.rule.pattern if edit else UNCLEAR
            for confidence, edit, _ in judge(
                heard.fits, weights(trial.test, headword(heard.word)), tempo, flawed=flawed
            )
            if confidence >= min_confidence
        }
        for heard in trial.hearing.words
    ]


def without_the_word(examples: Sequence[Example], trials: Sequence[Trial]) -> Weights:
    """Weights that lack all the single words and their prompts, or a fifth of the others."""
    single = {
        headword(word)
        for trial in trials
        if trial.clip.corpus == WORDS
        for word in trial.clip.words + trial.prompt
    }
    for_single = calibrate([each for each in examples if each.word not in single])
    folds = [
        calibrate([each for each in examples if deal(each.word, _WORD_FOLDS) != fold])
        for fold in range(_WORD_FOLDS)
    ]
    return lambda test, word: (
        for_single if test in (WORDS, PAIRS, OTHER_WORDS) else folds[deal(word, _WORD_FOLDS)]
    )


def main() -> None:
    arguments = parse_arguments(__doc__)
    examples = cached_examples(arguments.shared, arguments.root, arguments.cache)
    trials = Memory(arguments.cache, verbose=0).cache(run_trials)(arguments.shared)
    weights = without_the_word(examples, trials)
    shipped = score(trials)
    print(f"{'':44}{'Words held out':>18}{'As shipped':>18}")
    for name, rate in score(trials, weights).items():
        print(f"{name:44}{rate!s:>18}{shipped[name]!s:>18}")
    for confidence in 0.3, 0.7, 0.9:
        print(f"\nAt a confidence of {confidence}:")
        for name, rate in score(trials, weights, confidence).items():
            if name.endswith((": named", "flagged", "false alarms")):
                print(f"{name:44}{rate!s:>18}")
    ratios = sorted(
        trial.cpu_seconds / trial.hearing.duration
        for trial in trials
        if trial.test in (SENTENCES, LEARNERS) and trial.hearing
    )
    print(f"\nCPU time over duration: median {ratios[len(ratios) // 2]:.2f}, most {ratios[-1]:.2f}")


if __name__ == "__main__":
    main()
