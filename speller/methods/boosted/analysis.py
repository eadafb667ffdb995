"""What depends only on the typed word, worked out once. Start at `Analyser.token`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TypeVar

from speller.candidates import shortlist, slang, spacing
from speller.candidates.alignment import Alignment
from speller.candidates.channel import channel_of
from speller.candidates.shortlist import NARROW, Reach
from speller.methods.boosted import precomputed
from speller.methods.boosted.added import AddedWords
from speller.methods.boosted.precomputed import Precomputed
from speller.methods.boosted.records import Analysis, Rival, Word, sign
from speller.pack.hashes import word_hash
from speller.pack.lexicon import Entry
from speller.pack.pack import Pack
from speller.text import tokens
from speller.text.case import case_of

Value = TypeVar("Value")

CACHE_SIZE = 40_000
_LONGEST_CACHED = 2 * tokens.MAX_WORD_LENGTH
_ELLIPSES = ("…", "...")


class Analyser:
    """Analyses tokens and remembers them, in caches that start afresh when they are full.

    `learnt` maps words to what labelled text corrected them to.
    """

    def __init__(
        self,
        pack: Pack,
        learnt: Mapping[str, Sequence[str]] | None = None,
        *,
        slang: bool = True,
        reach: Reach = NARROW,
    ) -> None:
        self.pack, self._learnt, self._slang, self._reach = pack, dict(learnt or {}), slang, reach
        self._channel, self._network = channel_of(pack), pack.network
        self._ready = pack.once(Precomputed) if pack.has(precomputed.BUCKETS) else None
        self._added = pack.once(AddedWords) if pack.vocabulary and self._ready else None
        self._tokens: dict[str, Analysis] = {}
        self._pairs: dict[str, Analysis] = {}
        self._words: dict[str, Word] = {}

    def token(self, token: str) -> Analysis:
        if (analysis := self._tokens.get(token)) is None:
            token = str(token)  # compiled code takes no subclass of str, such as NumPy's
            analysis = self._first_sight(token)
            _remember(self._tokens, token, analysis)
        return analysis

    def pair(self, first: Word, second: Word) -> Analysis:
        """Two words in a row, as one that was cut in two."""
        phrase = f"{first.text} {second.text}"
        if (analysis := self._pairs.get(phrase)) is None:
            analysis = self._allowed(self.analyse(phrase))
            _remember(self._pairs, phrase, analysis)
        return analysis

    def analyse(self, text: str) -> Analysis:
        """A normalised word's analysis, from the generators."""
        typed, entry = Alignment(text, self._channel), spacing.entry(text, self.pack)
        found = shortlist.shortlist_of(
            typed, entry, self.pack, self._reach, self._learnt.get(text, ())
        )
        rivals = [Rival(self.word(c.word), c.sources, c.cost, c.prior) for c in found]
        gain = shortlist.tenth(found[0].prior - shortlist.tenth(entry.frequency)) if found else 0.0
        return Analysis(self._word(text, entry), tuple(rivals)).expect(gain)

    def _first_sight(self, token: str) -> Analysis:
        # Only words are precomputed, so finding one saves asking whether it is a word.
        # So does finding a capitalised one in lower case.
        if token.islower():
            if (ready := self._precomputed(token)) is not None:
                return self._allowed(ready)
        elif token.isascii() and token.isalpha():
            ready = self.token(token.lower())
            if ready.is_word:
                return ready.variant(case_of(token), ready.rivals)
        word = tokens.as_word(token)
        if word is None:
            ellipsis = token in _ELLIPSES
            return sign(self.word("." if ellipsis else tokens.sign(token)), ellipsis)
        if word != token:
            ready = self.token(word)
            return ready.variant(case_of(token), ready.rivals)
        return self._allowed(self.analyse(word))

    def _precomputed(self, word: str) -> Analysis | None:
        """The pack's analysis of `word`, unless a learnt or an added word could change it."""
        if self._ready is None or self._reach is not NARROW:
            return None
        if (ready := self._ready.analysis(word)) is None:
            return None
        for meant in self._learnt.get(word, ()):
            if meant not in [rival.word.text for rival in ready.rivals]:
                return None
        return None if self._added is not None and self._added.affect(ready) else ready

    def _allowed(self, analysis: Analysis) -> Analysis:
        if self._slang or not slang.is_chat(analysis.word.text, self.pack):
            return analysis
        return analysis.variant(analysis.case, ())

    def word(self, text: str) -> Word:
        return self._word(text, None)

    def _word(self, text: str, entry: Entry | None) -> Word:
        if (word := self._words.get(text)) is None:
            if self._ready is not None and (self._added is None or not self._added.hold(text)):
                word = self._ready.word(text)
            if word is None:
                unigram = self.pack.ngrams.raw_score(text, False, False)
                word = Word(text, word_hash(text), self._network.id(text), unigram)
                word.enter(entry or spacing.entry(text, self.pack))
            _remember(self._words, text, word)
        return word


def _remember(cache: dict[str, Value], key: str, value: Value) -> None:
    if len(key) <= _LONGEST_CACHED:
        if len(cache) >= CACHE_SIZE:
            cache.clear()
        cache[key] = value
