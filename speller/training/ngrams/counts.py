"""Number every n-gram of some texts once, so that a model is just arrays over those numbers.

Each n-gram points to its *context* (itself without the last word) and to its *suffix* (itself
without the first) in the level below. Smoothing, mixing and pruning then need no look-up by key.
"""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import count, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from speller.errors import InputError
from speller.pack.ngrams import END, START, UNKNOWN

ORDER = 3
MARKS = (UNKNOWN, START, END)
START_NUMBER = MARKS.index(START)

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Sentences = Iterable[Sequence[str]]


class Level(NamedTuple):
    """The n-grams of one length. Below the unigrams lies one empty n-gram, number 0."""

    context: Indices
    suffix: Indices
    word: Indices
    contexts: int
    """How many n-grams the level below holds."""

    def by_context(self, values: Floats) -> Floats:
        """For each n-gram of the level below, the sum of `values` over those that extend it."""
        return np.bincount(self.context, values, self.contexts).astype(np.float64, copy=False)


class NgramTable:
    """The n-grams of several texts together, and how often each text holds them."""

    def __init__(self, texts: Iterable[Sentences]) -> None:
        self.vocabulary, words, ends = _encode(texts)
        self._spans = [slice(*span) for span in pairwise([0, *ends])]
        size = len(self.vocabulary)
        empty = np.zeros(size, np.intp)
        self.levels = [Level(empty, empty, np.arange(size), 1)]
        # For each level, the n-gram that ends at each position; -1 where the sentence is too young.
        self._endings = [words]
        inside = np.flatnonzero(words != START_NUMBER)
        while len(self.levels) < ORDER:
            shorter = self._endings[-1]
            inside = inside[shorter[inside - 1] >= 0]
            keys, numbers = np.unique(
                shorter[inside - 1].astype(np.int64) * size + words[inside], return_inverse=True
            )
            suffix = np.empty(len(keys), np.intp)
            suffix[numbers] = shorter[inside]
            self.levels.append(Level(keys // size, suffix, keys % size, len(self.levels[-1].word)))
            self._endings.append(np.full(len(words), -1, np.int32))
            self._endings[-1][inside] = numbers

    def counts(self, *texts: int) -> list[Floats]:
        """For each level, how often each n-gram occurs in the texts with these numbers."""
        counts = []
        for level, endings in zip(self.levels, self._endings, strict=True):
            found = np.concatenate([endings[self._spans[text]] for text in texts])
            counts.append(np.bincount(found[found >= 0], minlength=len(level.word)).astype(float))
        return counts

    def along(self, text: int, values: Sequence[Floats]) -> Floats:
        """At each word and sentence end of a text, the value of the longest n-gram there."""
        words = self._endings[0][self._spans[text]]
        found = np.empty(len(words))
        for endings, level_values in zip(self._endings, values, strict=True):
            numbers = endings[self._spans[text]]
            found[numbers >= 0] = level_values[numbers[numbers >= 0]]
        return found[words != START_NUMBER]  # type: ignore[no-any-return]


def _encode(texts: Iterable[Sentences]) -> tuple[list[str], NDArray[np.int32], list[int]]:
    """The vocabulary, all the texts as one run of its numbers, and where each text ends."""
    numbers: dict[str, int] = defaultdict(count().__next__)
    _, start, end = (numbers[mark] for mark in MARKS)
    words, ends, sentences = array("i"), [], 0
    for text in texts:
        for sentence in text:
            if isinstance(sentence, str):
                raise InputError("A sentence must be a list of symbols, not one string.")
            if sentence:
                words.append(start)
                words.extend(map(numbers.__getitem__, sentence))
                words.append(end)
                sentences += 1
        ends.append(len(words))
    encoded = np.array(words, np.int32)
    if np.isin(encoded, (start, end)).sum() != 2 * sentences:
        raise InputError(f"Sentences must not hold {START} or {END}: the estimator adds them.")
    for word in numbers:
        if not word or " " in word or not word.isprintable():
            raise InputError(
                f"The symbol {word!r} is empty, holds white space or cannot be printed."
            )
    return list(numbers), encoded, ends
