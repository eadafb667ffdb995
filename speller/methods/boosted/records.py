"""What is known of a token before its context is: a `Word`, its `Rival`s, its `Analysis`.

Frequencies, costs and priors are in Zipf units. What is seldom needed is worked out on first use.
"""

from __future__ import annotations

from speller.candidates.difference import Difference
from speller.candidates.shortlist import DIACRITIC, SLANG
from speller.kernel import primitives
from speller.pack.lexicon import Entry
from speller.pack.reader import SentenceReader
from speller.text.case import Case

# An unknown word that is this common in English is read as it stands.
_FOREIGN = 3.0
# A word looks foreign if it is this much commoner in English.
_FOREIGN_GAP = 0.5
_LOWER, _UPPER = int(Case.LOWER), int(Case.UPPER)


class Word:
    """A word, phrase or sign: its hash, id in the network, unigram score and `Entry`."""

    def __init__(self, text: str, hash: int, id: int, unigram: float) -> None:
        self.text, self.hash, self.id, self.unigram = text, hash, id, unigram
        self.length = len(text)
        self.accented = self.spaced = self.hyphenated = False
        self._read_signs()
        self.known = self.offered = self.listed = self.derived = False
        self.frequency = self.edited = self.foreign = self.capitalised = 0.0
        self._reader_id = self.ngram_id = -1

    def _read_signs(self) -> None:
        for letter in self.text:
            if letter == " ":
                self.spaced = True
            elif letter == "-":
                self.hyphenated = True
            elif ord(letter) > 127:
                self.accented = True

    def enter(self, entry: Entry) -> Word:
        """Take the entry's figures in single precision, in which packs store them."""
        self.known, self.offered = entry.known, entry.offered
        self.listed, self.derived = entry.listed, entry.derived
        self.frequency = primitives.single(entry.frequency)
        self.edited = primitives.single(entry.edited)
        self.foreign = primitives.single(entry.foreign)
        self.capitalised = primitives.single(entry.capitalised)
        return self

    def reader_id(self, reader: SentenceReader) -> int:
        if self._reader_id < 0:
            self._reader_id = reader.id(self.text)
        return self._reader_id

    def looks_foreign(self) -> bool:
        return self.foreign > primitives.single(self.frequency + _FOREIGN_GAP)


class Rival:
    """A candidate of a typed word's shortlist."""

    def __init__(self, word: Word, sources: int, cost: float, prior: float) -> None:
        self.word, self.sources, self.cost, self.prior = word, sources, cost, prior
        self._difference: Difference | None = None

    def difference(self, typed: Word) -> Difference:
        if self._difference is None:
            self._difference = Difference(typed.text, self.word.text)
        return self._difference


class Analysis:
    """A token, or two taken as one.

    `reading` is the word as its neighbours read it: corrected, if it is plainly wrong. `mistake`
    holds the sources of a non-word's best rival, and `gain` that rival's prior over the word's own
    frequency. A sign has no case and no rivals, and a `stop` ends a sentence.
    """

    def __init__(self, word: Word, rivals: tuple[Rival, ...]) -> None:
        self.word = self.reading = word
        self.rivals = rivals
        self.token: str | None = None  # as typed, once `Recent` holds it
        self.case, self.is_word, self.stop, self.ellipsis = _LOWER, True, False, False
        self.mistake, self.gain = 0, 0.0

    def expect(self, gain: float) -> Analysis:
        """Take note of how likely the best rival is."""
        if self.rivals and not self.word.known:
            best = self.rivals[0]
            self.mistake, self.gain = best.sources, gain
            if best.sources & (DIACRITIC | SLANG) or (gain > 0 and self.word.foreign < _FOREIGN):
                self.reading = best.word
        return self

    def variant(self, case: int, rivals: tuple[Rival, ...]) -> Analysis:
        other = Analysis(self.word, rivals)
        other.reading, other.mistake, other.gain = self.reading, self.mistake, self.gain
        other.case = case
        if case == _UPPER and self.mistake & SLANG:  # likelier an acronym than chat: PF
            other.reading = self.word
        return other


def sign(word: Word, ellipsis: bool) -> Analysis:
    analysis = Analysis(word, ())
    analysis.is_word, analysis.stop, analysis.ellipsis = False, word.text in ".!?", ellipsis
    return analysis


EDGE = sign(Word(".", 0, 0, 0.0), False)
"""What lies beyond either end of a line."""
