"""What depends only on the typed word, worked out once and kept in bounded caches.

Each result is a packed record. Joining a batch's records gives a NumPy table at almost no cost for
each token, and everything after that is done on whole columns.
"""

import struct
from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from speller.candidates import slang
from speller.candidates.shortlist import DIACRITIC, NARROW, SLANG, Candidate, Reach, shortlist
from speller.pack import context
from speller.pack.context import ContextNetwork
from speller.pack.pack import Pack
from speller.pack.phrases import word_hash
from speller.text.case import case_of
from speller.text.tokens import MAX_WORD_LENGTH, as_word, sign

Value = TypeVar("Value")

CACHE_SIZE = 50_000
# The kinds of token.
EDGE, SIGN, WORD = range(3)

_WORD = (
    "hash:I id:i unigram:f known:? offered:? frequency:f edited:f foreign:f capitalised:f "
    "listed:? derived:? length:B accented:? spaced:?"
)
# A word as its neighbours read it (corrected, if it is plainly wrong), and its best candidate.
_READING = "read_hash:I read_id:i count:B best_sources:B best_gain:h"
_TOKEN = "kind:B case:B stop:?"
_PAIR = "sources:B cost:h prior:h distance:B missing:B spurious:B start:B end:B edit:I"


def _layout(fields: str) -> tuple[Callable[..., bytes], np.dtype[np.void]]:
    names, codes = zip(*(field.split(":") for field in fields.split()), strict=True)
    dtype = np.dtype([(name, "<" + code) for name, code in zip(names, codes, strict=True)])
    return struct.Struct("<" + "".join(codes)).pack, dtype


_pack_word, _pack_reading, _pack_token, _pack_pair = (
    _layout(fields)[0] for fields in (_WORD, _READING, _TOKEN, _PAIR)
)
TOKEN = _layout(f"{_WORD} {_READING} {_TOKEN}")[1]
CANDIDATE = _layout(f"{_WORD} {_PAIR}")[1]


class Type(NamedTuple):
    """A `TOKEN` record, the symbols that n-grams see, and the candidates with their records."""

    record: bytes
    symbol: str
    reading: str
    candidates: list[Candidate]
    rows: bytes


class Cache(dict[str, Value], Generic[Value]):
    """Computes what it lacks, and starts afresh when full. A hit costs one dictionary lookup."""

    def __init__(self, compute: Callable[[str], Value]) -> None:
        self._compute = compute

    def __missing__(self, key: str) -> Value:
        value = self._compute(key)
        if len(key) <= 2 * MAX_WORD_LENGTH:
            if len(self) >= CACHE_SIZE:
                self.clear()
            self[key] = value
        return value


class Types:
    """`tokens[token]` is a token's `Type`, and `pairs["a b"]` that of two words taken as one."""

    def __init__(self, pack: Pack, *, slang: bool = True, reach: Reach = NARROW) -> None:
        self.pack = pack
        self.network = ContextNetwork(pack.arrays(context.FILE))
        self._slang, self._reach = slang, reach
        self._descriptions = Cache(self._describe)
        self._words = Cache(self._analyse)
        self.tokens = Cache(self._token)
        self.pairs = Cache(lambda pair: self._cased(self._words[pair], 0))
        record = bytes(TOKEN.itemsize - 3) + _pack_token(EDGE, 0, True)
        self.edge = Type(record, ".", ".", [], b"")

    def _token(self, token: str) -> Type:
        if word := as_word(token):
            return self._cased(self._words[word], case_of(token))
        symbol = sign(token)
        record, hashed, number = self._descriptions[symbol]
        record += _pack_reading(hashed, number, 0, 0, 0) + _pack_token(SIGN, 0, symbol in ".!?")
        return Type(record, symbol, symbol, [], b"")

    def _cased(self, word: Type, case: int) -> Type:
        return Type(word[0] + _pack_token(WORD, case, False), *word[1:])

    def _describe(self, word: str) -> tuple[bytes, int, int]:
        hashed, number = word_hash(word), self.network.id(word)
        unigram = self.pack.ngrams.raw_score(word, False, False)
        shape = len(word), not word.isascii(), " " in word
        return _pack_word(hashed, number, unigram, *self.pack.entry(word), *shape), hashed, number

    def _analyse(self, word: str) -> Type:
        pack = self.pack
        entry = pack.entry(word)
        record, hashed, number = self._descriptions[word]
        candidates = shortlist(word, entry, pack, self._reach)
        if not candidates:
            return Type(record + _pack_reading(hashed, number, 0, 0, 0), word, word, [], b"")
        best = candidates[0]
        gain = best.frequency - best.cost - round(10 * entry.frequency)
        reading = word
        if not entry.known and (best.sources & (DIACRITIC | SLANG) or gain > 0 > entry.foreign - 3):
            reading = best.word
            _, hashed, number = self._descriptions[reading]
        if not self._slang and _is_chat(word, entry.known, candidates):
            candidates = []
        rows = [
            self._descriptions[other][0]
            + _pack_pair(sources, cost, frequency - cost, *pack.channel.compare(word, other))
            for other, sources, cost, frequency in candidates
        ]
        record += _pack_reading(hashed, number, len(candidates), best.sources, gain)
        return Type(record, word, reading, candidates, b"".join(rows))


def _is_chat(word: str, known: bool, candidates: list[Candidate]) -> bool:
    return any(c.sources & SLANG for c in candidates) or (not known and slang.is_stretched(word))
