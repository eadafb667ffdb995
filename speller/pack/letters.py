"""The letter trie that edit searches walk, as one flat array.

marisa-trie cannot be walked node by node, so the offered words are laid out here a second time.
A node is 64 bits: from the low end, its letter (Latin-1), its word's frequency (0 if no word ends
there), the highest frequency at or below it, its number of children, and in the high half where
they start. Children come commonest first, equal subtrees are stored once, and the root is last.
"""

from collections.abc import Iterable
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from speller.kernel import primitives
from speller.pack.checks import require, shaped
from speller.pack.endings import Endings
from speller.text.case import strip_accents
from speller.text.tokens import MAX_WORD_LENGTH

FILE = "letters.npy"
ANY = "\0"
"""In a pattern, stands for any one letter."""

_BARE_LATIN_1 = strip_accents(bytes(range(256)).decode("latin-1"))
_BARE = [ord(letter) for letter in _BARE_LATIN_1]
_TAKES_ACCENT = [_BARE_LATIN_1.count(letter) > 1 for letter in _BARE_LATIN_1]


class LetterTrie:
    """The nodes, checked so that a walk stays among them, and their `endings` if indexed."""

    def __init__(self, nodes: NDArray[np.uint64]) -> None:
        self._array = shaped(nodes, np.uint64, None)
        self.endings: Endings | None = None
        require(len(nodes), "the trie has no root")
        self.nodes = primitives.uint64s(self._array)
        self.root = self.nodes[len(nodes) - 1]
        halves = self._array.view("<u4")
        counts, firsts = halves[::2] >> 24, halves[1::2]
        # Children come before their parent, so no path runs in a circle either.
        places = np.arange(len(nodes), dtype=np.uint32)
        inside = (firsts <= places) & (firsts + counts <= places) | (counts == 0)
        require(inside.all(), "a node's children are out of range")

    def frequency(self, word: str) -> float:
        """To the nearest tenth; 0 for a word that is not here."""
        node = self.root
        for letter in word:
            node = self._child(node, ord(letter))
            if not node:
                return 0
        return (node >> 8 & 255) / 10

    def _child(self, node: int, code: int) -> int:
        for index in range(node >> 32, (node >> 32) + (node >> 24 & 255)):
            if self.nodes[index] & 255 == code:
                return self.nodes[index]
        return 0

    def longest_start(self, word: str) -> int:
        """How many of the first letters of `word` start a word too, accents apart."""
        return self._depth(self.root, word, 0)

    def _depth(self, node: int, word: str, at: int) -> int:
        deepest = at
        if at < len(word) and (wanted := ord(word[at])) < 256:
            for index in range(node >> 32, (node >> 32) + (node >> 24 & 255)):
                if _BARE[self.nodes[index] & 255] == _BARE[wanted]:
                    deepest = max(deepest, self._depth(self.nodes[index], word, at + 1))
        return deepest

    def longest_end(self, word: str) -> int:
        """The same of its last letters, or a number that is too high."""
        if self.endings is None:
            return len(word)
        key = self.endings.empty(0)
        for length in range(len(word)):
            letter = ord(word[len(word) - 1 - length])
            if letter > 255 or not self.endings.letters_before(key) >> (_BARE[letter] & 31) & 1:
                return length
            key = self.endings.longer(key, _BARE[letter])
        return len(word)

    def spellings(self, pattern: str, least: float) -> list[str]:
        """The words that are `pattern` but for their accents, and at least so frequent."""
        return self._endings(self.root, pattern, 0, primitives.nearest(10 * max(least, 0))) or []

    def _endings(self, node: int, pattern: str, at: int, least: int) -> list[str] | None:
        """The ways from `node` to a word that spell the pattern from `at` on."""
        if at == len(pattern):
            return [""] if node >> 8 & 255 >= max(least, 1) else None
        if (wanted := ord(pattern[at])) > 255:
            return None
        found = None
        for index in range(node >> 32, (node >> 32) + (node >> 24 & 255)):
            child = self.nodes[index]
            if child >> 16 & 255 < least:
                break
            if _BARE[child & 255] == _BARE[wanted] or not wanted:
                endings = self._endings(child, pattern, at + 1, least)
                if endings is not None:
                    found = (found or []) + [chr(child & 255) + ending for ending in endings]
                if wanted and not _TAKES_ACCENT[wanted]:
                    break
        return found


def _tenths(zipf: float) -> int:
    """A frequency as the trie stores it."""
    return min(255, max(1, round(10 * zipf)))


def lay_out(words: Iterable[tuple[str, float]]) -> NDArray[np.uint64]:
    """The nodes for words with their Zipf frequencies. Words outside Latin-1 are left out."""
    frequencies = {
        word: _tenths(zipf)
        for word, zipf in words
        if 0 < len(word) <= MAX_WORD_LENGTH and max(word) <= "\xff"
    }
    nodes: list[int] = []
    places: dict[tuple[int, ...], int] = {}

    def node(prefix: str, below: list[str]) -> int:
        own = frequencies.get(prefix, 0)
        groups = groupby(below[own > 0 :], key=lambda word: word[: len(prefix) + 1])
        children = [node(start, list(group)) for start, group in groups]
        block = tuple(sorted(children, key=lambda child: -(child >> 16 & 255)))
        if block not in places:
            places[block] = len(nodes)
            nodes.extend(block)
        best = max(own, block[0] >> 16 & 255) if block else own
        letter = ord(prefix[-1]) if prefix else 0
        return letter | own << 8 | best << 16 | len(block) << 24 | places[block] << 32

    root = node("", sorted(frequencies))
    return np.array([*nodes, root], dtype=np.uint64)
