# cython: cdivision=True
"""Score a few words by their ids, straight from a KenLM trie of quantised trigrams.

KenLM's Python binding takes only strings, and spends most of its time on finding the same words
again and on waiting for memory. This gives the same scores several times sooner, but only when
compiled. It reads the one layout that `lm/binary.py` writes. Start at `Trigrams.score`.

The trie runs backwards: a word leads to the words seen before it, sorted by id, and each of those
pairs to the words seen before the pair. Records are packed bit by bit.
"""

from __future__ import annotations

import struct
from pathlib import Path

import numpy as np

from speller.kernel import primitives
from speller.pack.native import mapped

_MAGIC = b"mmap lm http://kheafield.com/code format version 5\n\0"
# After the magic and some test values: the order, the kind of model, its version, and the counts.
_HEADER = struct.Struct("<88xB7xI4xI3Q4x")
_ORDER, _QUANTISED_ARRAY_TRIE, _VERSION = 3, 5, 1
_QUANTISER = b"\2\10\10"  # its version, and the bits of a probability and of a back-off
_LEVELS = 256
_MURMUR, _LOW_32, _LOW_64 = 0xC6A4A7935BD1E995, 0xFFFFFFFF, 0xFFFFFFFFFFFFFFFF


class Level:
    """Records of `width` bits from the byte `start`, each of which opens with a word's id."""

    def __init__(self, data: object, start: int, count: int, words: int, more_bits: int) -> None:
        self._bytes, self._start, self.count = primitives.uint8s(data), start, count
        self._words, self.id_bits = words, words.bit_length()
        self._width = self.id_bits + more_bits
        self.end = start + ((count + 1) * self._width + 7) // 8 + 8

    def field(self, record: int, offset: int, bits: int) -> int:
        at, one = record * self._width + offset, 1
        value = primitives.eight_bytes(self._bytes, self._start + (at >> 3)) >> (at & 7)
        return value & (one << bits) - 1

    def expect(self, word: int, first: int, end: int) -> None:
        """Send for the record at which `find` will start."""
        guess = first + (end - first) * word // self._words
        primitives.prefetch(self._bytes, self._start + (guess * self._width >> 3))

    def find(self, word: int, first: int, end: int) -> int:
        """The record of `word` from `first` to `end`, or -1. Ids are spread evenly, so its place
        can be guessed."""
        low, high, end = 0, self._words, min(end, self.count)
        while first < end and low <= word < high:
            guess = first + (end - first) * (word - low) // (high - low)
            found = self.field(guess, 0, self.id_bits)
            if found == word:
                return guess
            if found < word:
                first, low = guess + 1, found + 1
            else:
                end, high = guess, found
        return -1


class Trigrams:
    """Raises ValueError for a file of any other layout."""

    def __init__(self, path: Path) -> None:
        self._data = data = mapped(path)
        if data[: len(_MAGIC)] != _MAGIC or len(data) < _HEADER.size:
            raise ValueError("it is no KenLM binary")
        order, kind, version, words, pairs, triples = _HEADER.unpack_from(data)
        at = _HEADER.size + 8 * (words + 1)
        layout = order, kind, version, data[at : at + 3]
        if layout != (_ORDER, _QUANTISED_ARRAY_TRIE, _VERSION, _QUANTISER) or not words:
            raise ValueError("it is no trie of quantised trigrams")
        hashes = np.frombuffer(data, "<u8", words - 1, _HEADER.size + 8)
        values = np.frombuffer(data, "<f4", 3 * _LEVELS, at + 8)
        at += 8 + values.nbytes
        # For each word: its probability and its back-off, then where its pairs start.
        unigrams = np.frombuffer(data, "<u8", 2 * (words + 2), at)
        at += unigrams.nbytes
        # A pair holds the low bits of where its triples start. `steps` says where the rest grow.
        self._low_bits = _low_bits(pairs + 1, triples, data[at + 1])
        steps = np.frombuffer(data, "<i8", (triples >> self._low_bits) + 1, at + 8)
        self._pairs = Level(data, at + steps.nbytes + 15, pairs, words, 16 + self._low_bits)
        self._triples = Level(data, self._pairs.end, triples, words, 8)
        if self._triples.end > len(data) or steps[0]:
            raise ValueError("it is cut short")
        every_256th = np.arange(0, pairs + 256, 256)
        before = np.searchsorted(steps, every_256th, "right").clip(1, len(steps)) - 1
        self._arrays = hashes, values, unigrams, steps, before.astype(np.uint32)
        self._hashes, self._words = primitives.uint64s(hashes), words
        self._values, self._weights = primitives.float32s(values), primitives.float32s(unigrams)
        self._starts = primitives.uint32s(unigrams)
        self._steps, self._step_count = primitives.uint64s(steps), len(steps)
        self._step_before = primitives.uint32s(self._arrays[4])

    def id(self, word: str) -> int:
        """0 for a word that the model lacks. The ids follow the order of the words' hashes."""
        key = _murmur(word.encode())
        end: int = self._words - 1
        first, low, high = 0, 0, _LOW_32
        while first < end and low <= key >> 32 <= high:
            guess = first + (end - first) * ((key >> 32) - low) // (high - low + 1)
            found = self._hashes[guess]
            if found == key:
                return guess + 1
            if found < key:
                first, low = guess + 1, found >> 32
            else:
                end, high = guess, found >> 32
        return 0

    def expect(self, before: int, word: int) -> None:
        """A hint that `word` will soon be scored after `before`."""
        self._pairs.expect(before, self._starts[4 * word + 2], self._starts[4 * word + 6])

    def score(self, ids: list[int], count: int) -> float:
        """Log10 of the probability of one to five words in a row, summed in KenLM's precision."""
        pairs = [0] * 5
        first = [0] * 5
        end = [0] * 5
        pairs[0] = -1
        for at in range(1, count):
            word = ids[at]
            pair = self._pairs.find(
                ids[at - 1], self._starts[4 * word + 2], self._starts[4 * word + 6]
            )
            pairs[at] = pair
            if pair >= 0 and pairs[at - 1] >= 0:
                first[at], end[at] = self._first_triple(pair), self._first_triple(pair + 1)
                self._triples.expect(ids[at - 2], first[at], end[at])
        total = self._weights[4 * ids[0]]
        for at in range(1, count):
            triple = self._triples.find(ids[at - 2], first[at], end[at]) if at > 1 else -1
            if triple >= 0:
                step = self._values[
                    2 * _LEVELS + self._triples.field(triple, self._triples.id_bits, 8)
                ]
            else:
                step = self._backed_off(ids[at - 1], ids[at], pairs[at - 1], pairs[at])
            total = primitives.single(total + step)
        return total

    def _backed_off(self, before: int, word: int, context: int, pair: int) -> float:
        """The probability of a word that was never seen after its two words of `context`."""
        pairs = self._pairs
        if pair >= 0:
            step = self._values[pairs.field(pair, pairs.id_bits + 8, 8)]
        else:
            step = primitives.single(self._weights[4 * word] + self._weights[4 * before + 1])
        if context >= 0:
            step += self._values[_LEVELS + pairs.field(context, pairs.id_bits, 8)]
        return primitives.single(step)

    def _first_triple(self, pair: int) -> int:
        high = self._step_before[pair >> 8]
        while high + 1 < self._step_count and self._steps[high + 1] <= pair:
            high += 1
        low = self._pairs.field(pair, self._pairs.id_bits + 16, self._low_bits)
        return high << self._low_bits | low


def _low_bits(pointers: int, largest: int, most_high_bits: int) -> int:
    """KenLM does not store this number, but takes the one that makes the file smallest."""
    bits = largest.bit_length()
    sizes = [
        64 * (largest >> bits - high) - pointers * high
        for high in range(min(bits, most_high_bits) + 1)
    ]
    return bits - sizes.index(min(sizes))


def _murmur(text: bytes) -> int:
    """Austin Appleby's MurmurHash64A, with no seed."""
    length = len(text)
    key = length * _MURMUR & _LOW_64
    for start in range(0, length, 8):
        block = 0
        for at in range(min(8, length - start)):
            letter = text[start + at]
            block |= letter << 8 * at
        if length - start >= 8:
            block = block * _MURMUR & _LOW_64
            block = (block ^ block >> 47) * _MURMUR & _LOW_64
        key = (key ^ block) * _MURMUR & _LOW_64
    key = (key ^ key >> 47) * _MURMUR & _LOW_64
    return key ^ key >> 47
