"""What depends only on the typed word, worked out once and kept in bounded caches."""

from collections.abc import Callable, Mapping, Sequence
from typing import Generic, TypeVar

from speller.candidates import slang, spacing
from speller.candidates.channel import channel_of
from speller.candidates.shortlist import DIACRITIC, NARROW, SLANG, Reach, shortlist
from speller.methods.boosted import precomputed
from speller.methods.boosted.records import (
    CASELESS_SIZE,
    EDGE,
    ELLIPSIS,
    IDENTITY_SIZE,
    SIGN,
    WORD,
    WORD_SIZE,
    WORDS,
    Type,
    pack_best,
    pack_pair,
    pack_token,
    pack_word,
)
from speller.pack.pack import Pack
from speller.pack.phrases import word_hash
from speller.text.case import Case, case_of
from speller.text.tokens import MAX_WORD_LENGTH, as_word, sign

Value = TypeVar("Value")

CACHE_SIZE = 40_000

EDGE_TYPE: Type = (bytes(CASELESS_SIZE) + pack_token(EDGE, 0, True), ".", ".", (), b"")
_CASES = [pack_token(WORD, case, False) for case in Case]
_LOWER = _CASES[Case.LOWER]
_NO_BEST = pack_best(0, 0, 0)
_ELLIPSES = ("…", "...")
# An unknown word that is this common in English is read as it stands.
_FOREIGN = 3.0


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
    """`tokens[token]` is a token's `Type`, and `pairs["a b"]` that of two words taken as one.

    `learnt` maps words to what labelled text corrected them to.
    """

    def __init__(
        self,
        pack: Pack,
        learnt: Mapping[str, Sequence[str]] = {},
        *,
        slang: bool = True,
        reach: Reach = NARROW,
        use_prepared: bool = True,
    ) -> None:
        self.pack = pack
        self._learnt, self._slang, self._reach = learnt, slang, reach
        usable = (
            pack.has(precomputed.KEYS) and reach is NARROW and not pack.vocabulary and use_prepared
        )
        self._prepared = precomputed.Prepared(pack) if usable else None
        self._descriptions = Cache(self._describe)
        self._signs = Cache(self._sign)
        self.tokens = Cache(self._token)
        self.pairs = Cache(self.analyse)

    def _token(self, token: str) -> Type:
        ready = self._prepared and len(token) > 1 and token.islower() and self._prepared.get(token)
        if ready and self._slang and token not in self._learnt:
            return ready
        word = as_word(token)
        if not word:
            return self._signs["…" if token in _ELLIPSES else sign(token)]
        if word != token:
            record, symbol, reading, words, rows = self.tokens[word]
            return record[:CASELESS_SIZE] + _CASES[case_of(token)], symbol, reading, words, rows
        if not ready or not set(self._learnt.get(word, ())).issubset(ready[WORDS]):
            return self.analyse(word)
        return ready if self._slang or not slang.is_chat(word, self.pack) else self.analyse(word)

    def _sign(self, mark: str) -> Type:
        kind, symbol = (ELLIPSIS, ".") if mark == "…" else (SIGN, mark)
        record = self._descriptions[symbol]
        record += record[:IDENTITY_SIZE] + _NO_BEST + pack_token(kind, 0, symbol in ".!?")
        return record, symbol, symbol, (), b""

    def _describe(self, word: str) -> bytes:
        if self._prepared and (stored := self._prepared.stored(word)):
            return stored[:WORD_SIZE]
        pack = self.pack
        unigram = pack.ngrams.raw_score(word, False, False)
        shape = len(word), not word.isascii(), " " in word
        entry = spacing.entry(word, pack)
        return pack_word(word_hash(word), pack.network.id(word), unigram, *entry, *shape)

    def analyse(self, word: str) -> Type:
        """The type of a normalised word."""
        pack, describe = self.pack, self._descriptions
        record = describe[word]
        candidates = shortlist(word, pack, self._reach, self._learnt.get(word, ()))
        if not candidates:
            return record + record[:IDENTITY_SIZE] + _NO_BEST + _LOWER, word, word, (), b""
        entry, best = pack.entry(word), candidates[0]
        gain = best.frequency - best.cost - round(10 * entry.frequency)
        likely = best.sources & (DIACRITIC | SLANG) or (gain > 0 and entry.foreign < _FOREIGN)
        reading = best.word if likely and not entry.known else word
        if not self._slang and slang.is_chat(word, pack):
            candidates = []
        compare = channel_of(pack).compare
        rows = [
            describe[other] + pack_pair(sources, cost, frequency - cost, *compare(word, other))
            for other, sources, cost, frequency in candidates
        ]
        record += describe[reading][:IDENTITY_SIZE] + pack_best(best.sources, gain, len(rows))
        return record + _LOWER, word, reading, tuple([c.word for c in candidates]), b"".join(rows)
