"""What depends only on the typed word, worked out once and kept in bounded caches."""

from collections.abc import Callable, Mapping, Sequence
from typing import Generic, TypeVar

from speller.candidates import slang
from speller.candidates.shortlist import DIACRITIC, NARROW, SLANG, Reach, shortlist
from speller.features import prepared
from speller.features.records import (
    CASELESS_SIZE,
    EDGE,
    ELLIPSIS,
    SIGN,
    WORD,
    WORDS,
    Type,
    pack_pair,
    pack_reading,
    pack_token,
    pack_word,
)
from speller.pack.pack import Pack
from speller.pack.phrases import word_hash
from speller.text.case import Case, case_of
from speller.text.tokens import MAX_WORD_LENGTH, as_word, sign

Value = TypeVar("Value")

CACHE_SIZE = 40_000

EDGE_TYPE: Type = (bytes(CASELESS_SIZE) + pack_token(EDGE, 0, True), ".", ".", [], b"")
_CASES = [pack_token(WORD, case, False) for case in Case]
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
    ) -> None:
        self.pack = pack
        self._learnt, self._slang, self._reach = learnt, slang, reach
        ready = pack.has(prepared.KEYS) and reach is NARROW and not pack.added
        self._prepared = prepared.Prepared(pack).get if ready else lambda word: None
        self._descriptions = Cache(self._describe)
        self._words = Cache(self._word)
        self._signs = Cache(self._sign)
        self.tokens = Cache(self._token)
        self.pairs = Cache(lambda pair: _cased(self.analyse(pair), Case.LOWER))

    def _token(self, token: str) -> Type:
        if word := as_word(token):
            return _cased(self._words[word], Case.LOWER if token == word else case_of(token))
        return self._signs["…" if token in _ELLIPSES else sign(token)]

    def _sign(self, mark: str) -> Type:
        kind, symbol = (ELLIPSIS, ".") if mark == "…" else (SIGN, mark)
        record, hashed, number = self._descriptions[symbol]
        record += pack_reading(hashed, number, 0, 0, 0) + pack_token(kind, 0, symbol in ".!?")
        return record, symbol, symbol, [], b""

    def _word(self, word: str) -> Type:
        ready = self._prepared(word)
        if ready is None or self._is_chat_to_keep(word):
            return self.analyse(word)
        if word in self._learnt and not set(self._learnt[word]).issubset(ready[WORDS]):
            return self.analyse(word)
        return ready

    def _is_chat_to_keep(self, word: str) -> bool:
        return not self._slang and slang.is_chat(word, self.pack)

    def _describe(self, word: str) -> tuple[bytes, int, int]:
        pack = self.pack
        hashed, number = word_hash(word), pack.network.id(word)
        unigram = pack.ngrams.raw_score(word, False, False)
        shape = len(word), not word.isascii(), " " in word
        return pack_word(hashed, number, unigram, *pack.entry(word), *shape), hashed, number

    def analyse(self, word: str) -> Type:
        """The type of a normalised word, but for the end of its record, which tells the case."""
        pack, describe = self.pack, self._descriptions
        record, hashed, number = describe[word]
        candidates = shortlist(word, pack, self._reach, self._learnt.get(word, ()))
        if not candidates:
            return record + pack_reading(hashed, number, 0, 0, 0), word, word, [], b""
        entry, best, reading = pack.entry(word), candidates[0], word
        gain = best.frequency - best.cost - round(10 * entry.frequency)
        likely = best.sources & (DIACRITIC | SLANG) or (gain > 0 and entry.foreign < _FOREIGN)
        if likely and not entry.known:
            reading = best.word
            _, hashed, number = describe[reading]
        if self._is_chat_to_keep(word):
            candidates = []
        rows = [
            describe[other][0]
            + pack_pair(sources, cost, frequency - cost, *pack.channel.compare(word, other))
            for other, sources, cost, frequency in candidates
        ]
        record += pack_reading(hashed, number, best.sources, gain, len(candidates))
        return record, word, reading, [candidate.word for candidate in candidates], b"".join(rows)


def _cased(word: Type, case: Case) -> Type:
    record, symbol, reading, words, rows = word
    return record + _CASES[case], symbol, reading, words, rows
