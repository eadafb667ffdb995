"""Find the common phrases that get run together, and the merge pairs: words that get cut in two."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from speller.pack.hashes import pair_hashes, word_hash
from speller.pack.lexicon import Entry
from speller.pack.ngrams import NgramModel
from speller.pack.phrases import is_compound, phrase_frequency
from speller.pack.tables import LanguageTables

_COMMON_PHRASE = 4.0
_COMMON_WORD, _COMMON_COMPOUND = 3.3, 2.3
# How much commoner than its two halves, in Zipf, a word must be. Frequency lists cut words at
# hyphens, so they understate a compound.
_JOINED_ADVANTAGE, _COMPOUND_ADVANTAGE = 0.7, -0.5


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


def merge_pairs(
    words: Iterable[tuple[str, float]],
    tables: LanguageTables,
    entry: Callable[[str], Entry],
    ngrams: NgramModel,
) -> NDArray[np.uint32]:
    """The pairs that are likelier a cut word than two words, and those that the lists name."""
    listed = [*tables.confusions, *tables.slang]
    pairs = [phrase.split() for phrase in listed if phrase.count(" ") == 1]
    for word, frequency in words:
        advantage = _COMPOUND_ADVANTAGE if is_compound(word, tables) else _JOINED_ADVANTAGE
        pairs += [
            cut
            for cut in _cuts(word, frequency, entry)
            if frequency - phrase_frequency(" ".join(cut), entry, ngrams) > advantage
        ]
    hashes = np.array([list(map(word_hash, pair)) for pair in pairs], np.uint32).reshape(-1, 2)
    return np.unique(pair_hashes(hashes[:, 0], hashes[:, 1]))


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
