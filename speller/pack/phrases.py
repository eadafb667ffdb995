"""Where spaces go wrong: the common phrases that get run together, and the words that get cut.

Phrases become entries of the letter trie. The cuts are a sorted table of hashed word pairs, so
that a whole batch of text is checked for them in one search.
"""

import zlib
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from speller.pack.lexicon import Entry
from speller.pack.ngrams import NgramModel
from speller.pack.tables import LanguageTables

FILE = "cuts.npy"

_MIX = np.uint32(0x9E3779B1)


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


def is_compound(word: str, tables: LanguageTables) -> bool:
    """Whether a hyphen joins two words in `word`, rather than a verb and its pronoun."""
    return "-" in word and not word.endswith(tuple(tables.pronouns))
