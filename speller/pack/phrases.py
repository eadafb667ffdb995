"""Where spaces go wrong: the common phrases that get run together, and the words that get cut.

Phrases become entries of the letter trie. The cuts are a sorted table of hashed word pairs, so
that a whole batch of text is checked for them in one search.
"""

import zlib
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from speller.pack.lexicon import Entry
from speller.pack.ngrams import NgramModel
from speller.pack.profile import Profile

FILE = "cuts.npy"

_MIX = np.uint32(0x9E3779B1)
_COMMON_PHRASE = 4.0
_COMMON_WORD, _COMMON_COMPOUND = 3.3, 2.3
# How much commoner than its two halves, in Zipf, a word must be. Frequency lists cut words at
# hyphens, so they understate a compound.
_JOINED_ADVANTAGE, _COMPOUND_ADVANTAGE = 0.7, -0.5


def word_hash(word: str) -> int:
    return zlib.crc32(word.encode())


def pair_hash(first: NDArray[Any], second: NDArray[Any]) -> NDArray[np.uint32]:
    mixed: NDArray[np.uint32] = first * _MIX + second
    return mixed


def look_up(table: NDArray[np.uint32], keys: NDArray[np.uint32]) -> NDArray[np.intp]:
    """The place of each key in a sorted table, or -1. The keys go in order, which is faster."""
    flat = keys.ravel()
    order = flat.argsort()
    places = np.empty(len(flat), np.intp)
    places[order] = table.searchsorted(flat[order])
    found = table.take(places, mode="clip") == flat if len(table) else False
    return np.where(found, places, -1).reshape(keys.shape)


def phrase_frequency(phrase: str, entry: Callable[[str], Entry], ngrams: NgramModel) -> float:
    """The Zipf frequency of words in a row. Those that the model lacks count as independent."""
    first, *rest = words = phrase.split()
    if all(word in ngrams for word in words):
        return entry(first).frequency + ngrams.score(phrase) - ngrams.score(first)
    return entry(first).frequency + sum(entry(word).frequency - 9 for word in rest)


def common_phrases(
    sentences: Iterable[Sequence[str]], entry: Callable[[str], Entry], ngrams: NgramModel
) -> Iterator[tuple[str, float]]:
    """The frequent pairs of offered words, with their frequencies."""
    counts = Counter(pair for sentence in sentences for pair in pairwise(sentence))
    for pair, count in counts.items():
        if count >= 5 and all(entry(word).offered for word in pair):
            frequency = phrase_frequency(phrase := " ".join(pair), entry, ngrams)
            if frequency >= _COMMON_PHRASE:
                yield phrase, frequency


def index_cuts(
    words: Iterable[tuple[str, float]],
    profile: Profile,
    entry: Callable[[str], Entry],
    ngrams: NgramModel,
) -> NDArray[np.uint32]:
    """The pairs that are likelier a cut word than two words, and those that the lists name."""
    listed = [*profile.confusions, *profile.slang]
    pairs = [phrase.split() for phrase in listed if phrase.count(" ") == 1]
    for word, frequency in words:
        advantage = _COMPOUND_ADVANTAGE if is_compound(word, profile) else _JOINED_ADVANTAGE
        pairs += [
            cut
            for cut in _cuts(word, frequency, entry)
            if frequency - phrase_frequency(" ".join(cut), entry, ngrams) > advantage
        ]
    hashes = np.array([list(map(word_hash, pair)) for pair in pairs], np.uint32).reshape(-1, 2)
    return np.unique(pair_hash(hashes[:, 0], hashes[:, 1]))


def is_compound(word: str, profile: Profile) -> bool:
    """Whether a hyphen joins two words in `word`, rather than a verb and its pronoun."""
    return "-" in word and not word.endswith(tuple(profile.pronouns))


def _cuts(word: str, frequency: float, entry: Callable[[str], Entry]) -> list[list[str]]:
    """A common word may be cut anywhere, and a rarer one where both halves are common words."""
    if frequency < _COMMON_COMPOUND:
        return []
    if "-" in word:
        return [word.split("-")] * (word.count("-") == 1)
    cuts = [[word[:end], word[end:]] for end in range(1, len(word))]
    if frequency >= _COMMON_WORD:
        return cuts
    return [cut for cut in cuts[3:-3] if min(entry(half).frequency for half in cut) >= _COMMON_WORD]
