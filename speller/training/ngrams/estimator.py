"""Estimate a trigram model from sentences, with NumPy alone. Start at `write_arpa`.

Each text is smoothed on its own, the results are mixed into one back-off model, and the n-grams
that matter least are pruned.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from speller.errors import InputError, OptionError
from speller.training.ngrams.counts import Floats, Level, NgramTable, Sentences
from speller.training.ngrams.smoothing import SMOOTHINGS, Smoothing

__all__ = ["WeightedText", "write_arpa"]

Mask = NDArray[np.bool_]

_NOTHING = 1e-12
_LINES_AT_ONCE = 1 << 16


class WeightedText(NamedTuple):
    """Sentences of symbols, read once, and their share of the model whatever their number."""

    sentences: Sentences
    weight: float = 1.0


def write_arpa(
    path: Path,
    texts: Iterable[WeightedText],
    *,
    smoothing: str = "kneser-ney",
    max_ngrams: int | None = None,
) -> tuple[int, ...]:
    """Write the model of `texts` to `path`, and return how many n-grams of each length it holds.

    `max_ngrams` bounds bigrams and trigrams together; every word stays. The symbol `<unk>` may
    stand in the sentences, and then gets n-grams like any word.
    """
    texts = list(texts)
    if smoothing not in SMOOTHINGS:
        raise OptionError(f"smoothing must be one of {', '.join(SMOOTHINGS)}, not {smoothing!r}.")
    if max_ngrams is not None and max_ngrams < 0:
        raise OptionError(f"max_ngrams must be 0 or more, not {max_ngrams}.")
    for text in texts:
        if not 0 < text.weight < math.inf:
            raise OptionError(f"A text's weight must be above 0, not {text.weight}.")
    table = NgramTable(text.sentences for text in texts)
    if not len(table.levels[-1].word):
        raise InputError("There is no sentence to learn a language model from. Give some text.")
    probabilities, usage = _mix(table, [text.weight for text in texts], SMOOTHINGS[smoothing])
    kept = _prune(table.levels, probabilities, usage, max_ngrams)
    partial = Path(f"{path}.partial")
    try:
        with partial.open("w", encoding="utf-8", newline="\n") as file:
            file.writelines(_arpa(table, probabilities, kept))
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
    return tuple(int(mask.sum()) for mask in kept)


def context_weights(levels: Sequence[Level], model: Sequence[Floats]) -> list[Floats]:
    """For each level, the say of `model` in what follows each context: how likely it finds it.

    The square root gave a lower perplexity than the probability itself, or than fixed weights.
    """
    histories = [np.ones(1)]
    for level, probabilities in zip(levels[:-1], model, strict=False):
        histories.append(histories[-1][level.context] * probabilities)
    return [np.sqrt(history) for history in histories]


def _mix(
    table: NgramTable, weights: Sequence[float], smooth: Smoothing
) -> tuple[list[Floats], list[Floats]]:
    """For each level, the mixture's probabilities, and how often it meets each context.

    Bayesian interpolation: after a context, a text weighs more the likelier it finds that context.
    """
    levels = table.levels
    joint = [np.zeros(len(level.word)) for level in levels]
    evidence = [np.zeros(level.contexts) for level in levels]
    usage = [np.zeros(level.contexts) for level in levels]
    for text, weight in enumerate(weights):
        counts = table.counts(text)
        if not (length := counts[0].sum()):
            continue
        model = smooth(levels, counts)
        for n, history in enumerate(context_weights(levels, model)):
            evidence[n] += weight * history
            joint[n] += weight * history[levels[n].context] * model[n]
            usage[n] += weight / length * levels[n].by_context(counts[n])
    return [joint[n] / evidence[n][level.context] for n, level in enumerate(levels)], usage


def _prune(
    levels: Sequence[Level],
    probabilities: Sequence[Floats],
    usage: Sequence[Floats],
    limit: int | None,
) -> list[Mask]:
    """Which n-grams stay: those whose loss would change the model most (Stolcke's criterion)."""
    kept = [np.ones(len(level.word), bool) for level in levels]
    if limit is None or limit >= sum(map(len, kept[1:])):
        return kept
    losses = [
        usage[n][level.context] * _divergence(level, probabilities[n], probabilities[n - 1])
        for n, level in enumerate(levels)
        if n
    ]
    # A back-off model needs the context and the suffix of every n-gram that it holds.
    for n in range(len(losses) - 1, 0, -1):
        np.maximum.at(losses[n - 1], levels[n + 1].context, losses[n])
        np.maximum.at(losses[n - 1], levels[n + 1].suffix, losses[n])
    threshold = np.partition(np.concatenate(losses), -limit - 1)[-limit - 1]
    return [kept[0], *(loss > threshold for loss in losses)]


def _divergence(level: Level, own: Floats, below: Floats) -> Floats:
    """The relative entropy, given its context, of backing off instead of storing each n-gram."""
    lower = below[level.suffix]
    left, room = _unclaimed(level, own)[level.context], _unclaimed(level, lower)[level.context]
    weight = (left + own) / (room + lower)
    return own * np.log(own / (weight * lower)) + left * np.log(left / room / weight)


def _unclaimed(level: Level, probabilities: Floats) -> Floats:
    return np.maximum(1 - level.by_context(probabilities), _NOTHING)


def _arpa(
    table: NgramTable, probabilities: Sequence[Floats], kept: Sequence[Mask]
) -> Iterator[str]:
    yield "\\data\\\n"
    yield from (f"ngram {n}={mask.sum()}\n" for n, mask in enumerate(kept, 1))
    vocabulary = np.array(table.vocabulary, object)
    for n, mask in enumerate(kept):
        yield f"\n\\{n + 1}-grams:\n"
        numbers = np.flatnonzero(mask)
        columns = [np.minimum(np.log10(probabilities[n][numbers]), 0)]
        contexts = numbers
        for level in table.levels[n::-1]:
            columns.insert(1, vocabulary[level.word[contexts]])
            contexts = level.context[contexts]
        line = "%.6f\t" + " ".join(["%s"] * (n + 1))
        if n + 1 < len(kept):
            above, stored = table.levels[n + 1], kept[n + 1]
            left = _unclaimed(above, probabilities[n + 1] * stored)
            room = _unclaimed(above, probabilities[n][above.suffix] * stored)
            columns.append(np.log10(left / room)[numbers])
            line += "\t%.6f"
        for start in range(0, len(numbers), _LINES_AT_ONCE):
            block = (column[start : start + _LINES_AT_ONCE].tolist() for column in columns)
            yield "".join(map(f"{line}\n".__mod__, zip(*block, strict=True)))
    yield "\n\\end\\\n"
