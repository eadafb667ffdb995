"""Where spaces go wrong: the common phrases that get run together, and the words that get cut.

Phrases become entries of the letter trie. The *merge pairs*, two words in a row that may be one,
are a table of hashes.
"""

from collections.abc import Callable

from speller.pack.lexicon import Entry
from speller.pack.ngrams import NgramModel
from speller.pack.tables import LanguageTables

FILE = "cuts.npy"


def phrase_frequency(phrase: str, entry: Callable[[str], Entry], ngrams: NgramModel) -> float:
    """The Zipf frequency of words in a row. Those that the model lacks count as independent."""
    first, *rest = words = phrase.split()
    if all(word in ngrams for word in words):
        return entry(first).frequency + ngrams.score(phrase) - ngrams.score(first)
    return entry(first).frequency + sum(entry(word).frequency - 9 for word in rest)


def is_compound(word: str, tables: LanguageTables) -> bool:
    """Whether a hyphen joins two words in `word`, rather than a verb and its pronoun."""
    return "-" in word and not word.endswith(tuple(tables.pronouns))
