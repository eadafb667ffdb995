"""Analyse a pack's commonest strings in advance, for `speller.methods.boosted.precomputed`."""

import heapq
import struct
from itertools import accumulate

import marisa_trie
import numpy as np

from speller.methods.boosted.analysis import Analyser
from speller.methods.boosted.precomputed import KEYS, OFFSETS, RECORDS
from speller.methods.boosted.records import Analysis, Rival, Word
from speller.pack.native import save_trie
from speller.pack.pack import Pack
from speller.text.tokens import as_word


def write_precomputed(pack: Pack, count: int) -> None:
    """`pack` must not hold precomputed words yet."""
    strings = ((entry.frequency, word) for word, entry in pack.lexicon.entries() if as_word(word))
    keys = marisa_trie.Trie(word for _, word in heapq.nlargest(count, strings))
    analyse = Analyser(pack).analyse
    records = [_record(analyse(keys.restore_key(number))) for number in range(len(keys))]
    save_trie(keys, pack.folder / KEYS)
    np.save(pack.folder / OFFSETS, np.array([0, *accumulate(map(len, records))], np.uint32))
    np.save(pack.folder / RECORDS, np.frombuffer(b"".join(records), np.uint8))


def _record(analysis: Analysis) -> bytes:
    rivals = analysis.rivals
    head = _word(analysis.word) + struct.pack("<9xhB3x", round(10 * analysis.gain), len(rivals))
    texts = "".join(f"\t{rival.word.text}" for rival in rivals)
    return head + b"".join(map(_rival, rivals)) + texts.encode()


def _word(word: Word) -> bytes:
    figures = word.frequency, word.edited, word.foreign, word.capitalised
    fields = word.known, word.offered, *figures, word.listed, word.derived
    return struct.pack("<Iif??4f??3x", word.hash, word.id, word.unigram, *fields)


def _rival(rival: Rival) -> bytes:
    found = rival.difference
    counts = found.distance, found.missing, found.spurious, found.start, found.end
    tenths = round(10 * rival.cost), round(10 * rival.prior)
    return _word(rival.word) + struct.pack("<B2h5BI", rival.sources, *tenths, *counts, found.edit)
