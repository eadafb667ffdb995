"""Run a system over a corpus, as it is (`evaluate`) or fitted anew on each fold (`cross_validate`).

A system is any callable from tokens to as many tokens, or a `Speller`, which also has a
confidence curve and answers the entries of a pair list with its first suggestion.
"""

import hashlib
import json
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Protocol, runtime_checkable

from speller.errors import OptionError
from speller.evaluation.confidence import THRESHOLDS, confidence_curve
from speller.evaluation.rates import Pairs, Report, score
from speller.evaluation.sentence import Sentence, label
from speller.methods.protocol import Labelled, Tokens
from speller.results import Correction, Suggestion
from speller.text.tokens import normalise


@runtime_checkable
class Checker(Protocol):
    """What evaluation uses of a `Speller`."""

    def correct(self, text: str, /) -> str: ...

    def correct_tokens(self, tokens: Tokens, /) -> list[str]: ...

    def check_tokens(
        self, tokens: Tokens, /, *, min_confidence: float | None = None
    ) -> list[Correction]: ...

    def suggest(self, word: str, /) -> list[Suggestion]: ...


System = Callable[[list[str]], Tokens] | Checker
_Answer = tuple[Tokens, list[Correction] | None]


def evaluate(system: System, corpus: Iterable[Labelled], *, seed: int = 0) -> Report:
    """How `system` does on `corpus`. `seed` is that of the bootstrap."""
    sentences = list(map(label, corpus))
    return _report([_answer(system, sentence) for sentence in sentences], sentences, None, seed)


def cross_validate(
    fit: Callable[[list[Sentence]], System],
    corpus: Iterable[Labelled],
    folds: int = 5,
    *,
    seed: int = 0,
) -> Report:
    """The pooled rates when each fold is corrected by what `fit` makes of the other folds."""
    sentences = list(map(label, corpus))
    numbers = assign_folds(sentences, folds, seed=seed)
    answers: dict[int, _Answer] = {}
    seen: list[Pairs] = []
    for fold in range(folds):
        training = [s for s, number in zip(sentences, numbers, strict=True) if number != fold]
        seen.append({s.pair(i) for s in training for i, error in enumerate(s.labels) if error})
        system = fit(training)
        for index, number in enumerate(numbers):
            if number == fold:
                answers[index] = _answer(system, sentences[index])
    in_order = [answers[index] for index in range(len(sentences))]
    return _report(in_order, sentences, [seen[number] for number in numbers], seed)


def assign_folds(corpus: Iterable[Labelled], folds: int = 5, *, seed: int = 0) -> list[int]:
    """Each sentence's fold. Copies of a text share one, and the corpus's order does not matter."""
    keys = [
        hashlib.sha256(json.dumps([seed, " ".join(map(normalise, s.tokens))]).encode()).digest()
        for s in corpus
    ]
    texts = sorted(set(keys))
    if not 2 <= folds <= len(texts):
        raise OptionError(
            f"folds must be at least 2 and at most the number of different sentences, "
            f"{len(texts)}; it is {folds}."
        )
    fold_of = {text: rank % folds for rank, text in enumerate(texts)}
    return [fold_of[key] for key in keys]


def _answer(system: System, sentence: Sentence) -> _Answer:
    tokens = list(sentence.tokens)
    if not isinstance(system, Checker):
        return system(tokens), None
    if sentence.isolated:
        # A word that is listed as right has no suggestion to be scored by.
        if not any(sentence.labels):
            return [system.correct(token) for token in tokens], None
        return [_first_suggestion(system, token) for token in tokens], None
    return system.correct_tokens(tokens), system.check_tokens(tokens, min_confidence=THRESHOLDS[0])


def _first_suggestion(speller: Checker, entry: str) -> str:
    if " " in entry:
        return speller.correct(entry)
    suggestions = speller.suggest(entry)
    return suggestions[0].word if suggestions else entry


def _report(
    answers: Sequence[_Answer],
    sentences: Sequence[Sentence],
    seen: Sequence[Pairs] | None,
    seed: int,
) -> Report:
    report = score((tokens for tokens, _ in answers), sentences, seen=seen, seed=seed)
    corrections = [found for _, found in answers if found is not None]
    if not corrections or len(corrections) < len(sentences):
        return report
    return replace(report, curve=confidence_curve(corrections, sentences))
