"""The transcription index: from how a word sounds to the words that sound so."""

from collections.abc import Callable, Iterable
from itertools import groupby

import marisa_trie

from speller.text.case import strip_accents

FILE = "sounds.marisa"

SoundKey = Callable[[str], str]


def spelling_key(word: str) -> str:
    """The sound key of a language with no phonetics module: no accents, no doubled letters."""
    return "".join(letter for letter, _ in groupby(strip_accents(word)))


def index_sounds(words: Iterable[str], sound_key: SoundKey) -> marisa_trie.Trie:
    return marisa_trie.Trie(f"{sound_key(word)}\t{word}" for word in words)


def look_up(index: marisa_trie.Trie, key: str) -> list[str]:
    start = len(key) + 1
    return [entry[start:] for entry in index.keys(key + "\t")]
