"""Fill the filter of `speller.pack.endings` from a letter trie."""

import numpy as np
from numpy.typing import NDArray

from speller.pack.endings import LOW_32, MIX, SPARE_BYTES, TIERS
from speller.pack.letters import ANY, LetterTrie
from speller.text.case import strip_accents
from speller.text.tokens import MAX_WORD_LENGTH

# A word adds about four endings, so a fifth of the bits are set.
_BYTES_PER_WORD = 2


def index_endings(trie: LetterTrie) -> NDArray[np.uint8]:
    lengths = range(1, MAX_WORD_LENGTH + 1)
    groups = [words for length in lengths if (words := trie.spellings(ANY * length, 0))]
    size = 1 + _BYTES_PER_WORD * sum(map(len, groups))
    bits = np.zeros(8 * (size + SPARE_BYTES), np.bool_)
    for words in groups:
        text = strip_accents("".join(words)).encode("latin-1")
        letters = np.frombuffer(text, np.uint8).reshape(len(words), -1).astype(np.int64)
        tenths = np.rint([10 * trie.frequency(word) for word in words])
        for tier, least in enumerate(TIERS):
            keys = np.full((tenths >= least).sum(), MIX * (tier + 1) & LOW_32)
            for column in letters[tenths >= least].T[::-1]:
                bits[8 * (keys * size >> 32) + (keys & 7) + (column & 31)] = True
                keys = (keys + column) * MIX & LOW_32
    return np.packbits(bits, bitorder="little")
