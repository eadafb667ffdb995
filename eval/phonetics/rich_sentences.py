"""Repeats the experiment of Mendonça et al.: 250 rich sentences from a pool of 50,000.

    python -m eval.phonetics.rich_sentences [../shared]

The choice is compared with random choices from the same pool, and its time with the paper's loop.
"""

import random
import time
from collections.abc import Iterable
from itertools import chain, islice
from statistics import mean
from typing import NamedTuple

import numpy as np

from eval.phonetics.pronunciations import data_folder, running_text
from speller.phonetics.greedy import IDEAL_COUNT, Sentences, choose, preselect
from speller.phonetics.rich import eligible_sentences

COUNT = 250
POOL = 50_000
SEEDS = 10
TIMED_PICKS = 3
# The paper draws on Wikipedia. The other languages have no such source, so all their text is used.
SOURCES = {"pt-BR": "wikipedia", "es-MX": "*", "gl": "*"}


class Richness(NamedTuple):
    """The triphones of the greedy choice, and the mean of the random ones."""

    types: int
    tokens: int
    random_types: float
    random_tokens: float

    @property
    def ratio(self) -> float:
        return self.types / self.tokens

    @property
    def gain(self) -> float:
        return self.types / self.random_types

    def __str__(self) -> str:
        return (
            f"{self.types:,} types in {self.tokens:,} tokens, ratio {self.ratio:.3f}; "
            f"{self.gain:.3f} times the {self.random_types:,.0f} types of a random choice "
            f"(ratio {self.random_types / self.random_tokens:.2f})"
        )


def make_pool(sentences: Iterable[str], language: str, *, stress: bool = True) -> Sentences:
    """The triphones of the richest sentences that pass the paper's filters."""
    _, eligible = eligible_sentences(
        sentences, language, lengths=range(20, 61), min_words=5, keep_loanwords=False, stress=stress
    )
    return [eligible[position] for position in preselect(eligible, POOL)]


def richness(pool: Sentences, **options: int) -> Richness:
    chosen = [triphone for pick in choose(pool, COUNT, **options) for triphone in pool[pick]]
    draws = [
        list(chain.from_iterable(random.Random(seed).sample(pool, COUNT))) for seed in range(SEEDS)
    ]
    random_types = mean(len(set(draw)) for draw in draws)
    return Richness(len(set(chosen)), len(chosen), random_types, mean(map(len, draws)))


def plain_loop(pool: Sentences) -> Iterable[int]:
    """The paper's pseudocode: for each pick, the whole distance for every sentence left."""
    size = max(map(max, pool)) + 1
    ideal = np.full(size, IDEAL_COUNT)
    selected = np.zeros(size)
    left = list(range(len(pool)))
    while left:
        distances = [
            np.linalg.norm(selected + np.bincount(pool[position], minlength=size) - ideal)
            for position in left
        ]
        best = left.pop(int(np.argmin(distances)))
        selected += np.bincount(pool[best], minlength=size)
        yield best


def seconds(pool: Sentences) -> tuple[float, float]:
    """Processor time for all the picks: ours, and the plain loop's from its first few."""
    start = time.process_time()
    choose(pool, COUNT)
    middle = time.process_time()
    first = list(islice(plain_loop(pool), TIMED_PICKS))
    end = time.process_time()
    if first != choose(pool, TIMED_PICKS, revisions=0):
        raise AssertionError("The plain loop chose other sentences, so the times do not compare.")
    return middle - start, (end - middle) * COUNT / TIMED_PICKS


def main() -> None:
    shared = data_folder(__doc__)
    for language, source in SOURCES.items():
        pool = make_pool(running_text(shared, language, source), language)
        unstressed = make_pool(running_text(shared, language, source), language, stress=False)
        ours, plain = seconds(pool)
        print(f"{language}, pool of {len(pool):,}: {richness(pool)}")
        print(f"  without revisions: {richness(pool, revisions=0)}")
        print(f"  without stress: {richness(unstressed)}")
        print(f"  {ours:.2f} s, plain loop {plain:.0f} s: {plain / ours:.0f} times", flush=True)


if __name__ == "__main__":
    main()
