"""The few candidates worth weighing in context, from all the generators. Start at `shortlist`.

A candidate's *prior* is its frequency less the channel's cost, in tenths. A known word gets only
rivals whose prior comes near its own frequency, which for most words is none. A non-word gets the
best few, and the trie is searched deeper only for words common enough to compete with those.
"""

from collections.abc import Sequence
from typing import NamedTuple

from speller.candidates import edit, phonetic, slang, spacing
from speller.candidates.channel import channel_of
from speller.pack.pack import Pack
from speller.pack.phrases import is_compound
from speller.text.case import strip_accents

EDIT, PHONETIC, DIACRITIC, SLANG, SPACING, CONFUSION, LEARNT = (1 << bit for bit in range(7))
_NAMES = ("edit", "phonetic", "diacritic", "slang", "spacing", "confusion", "learnt")
SOURCES = [
    tuple(name for bit, name in enumerate(_NAMES) if flags >> bit & 1) for flags in range(1 << 7)
]
"""The generators' names, by a candidate's `sources`."""


class Reach(NamedTuple):
    """How many candidates are kept, and how far their prior may fall below the best one's and
    below a known word's frequency."""

    most: int
    below_best: int
    below_known: int


NARROW = Reach(most=5, below_best=22, below_known=25)
WIDE = Reach(most=40, below_best=60, below_known=200)

LISTED = SLANG | CONFUSION | LEARNT
"""The sources that name a candidate outright."""

# Lengths from which a word is sought two edits away, with both at its start, and three away.
_SHORTEST_FOR_TWO_EDITS, _SHORTEST_FOR_A_BAD_START, _SHORTEST_FOR_THREE = 4, 7, 8
# The least prior worth weighing: at all, beyond one edit, and with two slips in the first letters.
_HOPELESS, _HOPELESS_IF_FAR, _HOPELESS_IF_BAD_START = -40, -32, -6
# The priors from which a further search could not compete.
_BEATS_BAD_STARTS, _BEATS_THREE_EDITS, _BEATS_SPLITS, _BEATS_SOUND_ALIKES = -16, -15, 12, 24
# A known word below this frequency is searched like a non-word.
_RARE = 25
# How much further than `below_known` a non-word's candidates and a listed confusion may fall.
_NON_WORD_SLACK, _CONFUSION_SLACK = 27, 5
# The most that a candidate costs, by its source.
_DEAREST, _HABIT_COST, _CONFUSION_COST, _LEARNT_COST = 255, 6, 17, 25
_SLANG_COST, _LATER_READING = 5, 6
# A long word seldom sounds like another by chance.
_SOUND_ALIKE_COST, _LONG_SOUND_ALIKE_COST, _LONG = 30, 18, 7


class Candidate(NamedTuple):
    word: str
    sources: int
    cost: int
    frequency: int


def shortlist(
    word: str, pack: Pack, reach: Reach = NARROW, learnt: Sequence[str] = ()
) -> list[Candidate]:
    """The candidates for a word, or for two with a space between them, best prior first.

    `learnt` holds what labelled text corrected the word to.
    """
    entry, tables = spacing.entry(word, pack), pack.tables
    own = round(10 * entry.frequency)
    least = own - reach.below_known - _NON_WORD_SLACK * (not entry.known)
    pool = _Pool(word, pack, reach, max(least, _HOPELESS))
    if " " in word:
        for merged in spacing.merges(word, pack):
            pool.add([merged], SPACING, _HABIT_COST if is_compound(merged, tables) else _DEAREST)
    else:
        pool.search(1, pool.least)
        if not entry.known or own < _RARE or reach is WIDE:
            pool.search_further()
    if word in tables.confusions:
        pool.add(tables.confusions[word], CONFUSION, _CONFUSION_COST)
        pool.add(tables.habits.get(word, []), CONFUSION, _HABIT_COST)
    if word in tables.slang or not entry.known:
        for rank, other in enumerate(slang.generate(word, pack)):
            pool.add([other], SLANG, _SLANG_COST + _LATER_READING * rank * (word in tables.slang))
    pool.prune(confusable=own - reach.below_known - _CONFUSION_SLACK)
    pool.add([other for other in learnt if other not in pool.found], LEARNT, _LEARNT_COST)
    for barred in (*tables.variants.get(word, ()), *pack.vocabulary.rejected):
        pool.found.pop(barred, None)
    return sorted(pool.found.values(), key=_order)


class _Pool:
    """One word's candidates so far, and the best prior among them."""

    def __init__(self, word: str, pack: Pack, reach: Reach, least: int) -> None:
        self.word, self.pack, self.reach, self.least = word, pack, reach, least
        self.found: dict[str, Candidate] = {}
        self.best = _HOPELESS

    def add(self, others: Sequence[str], source: int, dearest: int = _DEAREST) -> None:
        """Add what a generator proposed, at the channel's cost or at `dearest` if that is less."""
        for other in others:
            if other in self.found:
                _, sources, cost, frequency = self.found[other]
            else:
                sources, cost = 0, channel_of(self.pack).cost(self.word, other)
                frequency = round(10 * spacing.entry(other, self.pack).frequency)
            self._put(other, sources | source, min(cost, dearest), frequency)

    def search(self, distance: int, least: int, head: int = 3) -> None:
        most, margin, _ = self.reach
        for other, cost, frequency in edit.likeliest(
            self.word, self.pack, distance, least=least, limit=most, margin=margin, head=head
        ):
            if other not in self.found:
                self._put(other, _source(self.word, other), cost, frequency)

    def search_further(self) -> None:
        """Add sound-alikes, splits and farther edits, wherever they could still make the list."""
        word, length = self.word, len(self.word)
        to_beat = self.best - (self.reach.below_best - NARROW.below_best)
        if to_beat < _BEATS_SOUND_ALIKES:
            cost = _SOUND_ALIKE_COST if length < _LONG else _LONG_SOUND_ALIKE_COST
            self.add(phonetic.generate(word, self.pack), PHONETIC, cost)
        if to_beat < _BEATS_SPLITS or "-" in word:
            self.add(spacing.generate(word, self.pack), SPACING)
        least = max(self.least, self.best - self.reach.below_best, _HOPELESS_IF_FAR)
        if length >= _SHORTEST_FOR_TWO_EDITS:
            far = length >= _SHORTEST_FOR_THREE and self.best < _BEATS_THREE_EDITS
            self.search(3 if far else 2, least)
        if length >= _SHORTEST_FOR_A_BAD_START and self.best < _BEATS_BAD_STARTS:
            self.search(2, max(least, _HOPELESS_IF_BAD_START), head=0)

    def prune(self, confusable: int) -> None:
        """Keep the best few. A chat form's readings need no prior, and a confusion its own."""
        least = max(self.least, self.best - self.reach.below_best)
        kept = [
            c
            for c in sorted(self.found.values(), key=_order)
            if c.frequency - c.cost >= (confusable if c.sources & CONFUSION else least)
            or c.sources & SLANG
        ]
        self.found = {candidate.word: candidate for candidate in kept[: self.reach.most]}

    def _put(self, other: str, sources: int, cost: int, frequency: int) -> None:
        self.found[other] = Candidate(other, sources, cost, frequency)
        if frequency - cost > self.best:
            self.best = frequency - cost


def _order(candidate: Candidate) -> tuple[int, str]:
    return candidate.cost - candidate.frequency, candidate.word


def _source(word: str, other: str) -> int:
    if " " in other:
        return SPACING
    return DIACRITIC if strip_accents(word) == strip_accents(other) else EDIT
