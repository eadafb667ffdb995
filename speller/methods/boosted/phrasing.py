"""The trigrams' score of a word at a site, with two words on either side but none past a stop."""

from __future__ import annotations

from contextlib import suppress

from speller import kernel
from speller.methods.boosted.records import EDGE, Analysis, Word
from speller.pack.ngrams import START
from speller.pack.pack import Pack
from speller.pack.trigrams import Trigrams


def _trigrams_of(pack: Pack) -> Trigrams | None:
    if kernel.name() == "compiled":
        with suppress(ValueError):
            return Trigrams(pack.ngrams.path)
    return None


class Phrasing:
    """Give it the words `around` a site, and then `score` the words that could stand there.

    It goes by ids where it can. KenLM gives the same scores from text.
    """

    def __init__(self, pack: Pack) -> None:
        self._trigrams, self._score_text = pack.once(_trigrams_of), pack.ngrams.raw_score
        self._start, self._stop = Word(START, 0, 0, 0.0), Word(EDGE.word.text, 0, 0, 0.0)
        self._words: list[Word] = []
        self._ids = [0] * 5
        self._place, self._by_ids = 0, False

    def around(
        self, far_left: Analysis, left: Analysis, right: Analysis, far_right: Analysis
    ) -> None:
        words = self._words = [self._start if left.stop or far_left.stop else far_left.reading]
        if not left.stop:
            words.append(left.reading)
        self._place = len(words)
        words.append(self._stop)  # keeps the place
        words.append(self._reading(right))
        if not right.stop:
            words.append(self._reading(far_right))
        self._by_ids = self._trigrams is not None
        for at, word in enumerate(words):
            self._by_ids = self._by_ids and not word.spaced
            self._ids[at] = self._id(word)

    def expect(self, word: Word) -> None:
        """A hint that `word` will be scored."""
        if self._trigrams is not None:
            own = self._id(word)
            self._trigrams.expect(self._ids[self._place - 1], own)
            self._trigrams.expect(own, self._ids[self._place + 1])

    def score(self, word: Word) -> float:
        if self._trigrams is not None and self._by_ids and not word.spaced:
            self._ids[self._place] = self._id(word)
            return self._trigrams.score(self._ids, len(self._words))
        self._words[self._place] = word
        score: float = self._score_text(" ".join([w.text for w in self._words]), False, False)
        return score

    def _reading(self, token: Analysis) -> Word:
        """`EDGE` serves every pack, so it cannot keep an id."""
        return self._stop if token is EDGE else token.reading

    def _id(self, word: Word) -> int:
        if word.ngram_id < 0:
            word.ngram_id = 0 if self._trigrams is None else self._trigrams.id(word.text)
        return word.ngram_id
