"""The few candidates worth weighing in context, from all the generators. Start at `shortlist`.

A candidate's *prior* is its frequency less the channel's cost, in Zipf units. A known word gets
only rivals whose prior comes near its own frequency, which for most words is none. A non-word gets
the best few, and the trie is searched deeper only for words common enough to compete with those.
"""

from collections.abc import Sequence
from operator import attrgetter
from typing import NamedTuple

from speller.candidates import (
    diacritic,
    hyphens,
    intruded,
    misheard,
    phonetic,
    respelling,
    safety,
    slang,
    spacing,
    swallowed,
    syllables,
    walk,
)
from speller.candidates.alignment import Alignment
from speller.candidates.channel import channel_of
from speller.candidates.edit import BAD_START, FAR, FARTHEST, NEAR
from speller.candidates.walk import Edits
from speller.kernel import primitives
from speller.pack.lexicon import Entry
from speller.pack.pack import Pack
from speller.pack.phrases import is_compound

EDIT, PHONETIC, DIACRITIC, SLANG, SPACING, CONFUSION, LEARNT, GRAMMAR = (
    1 << bit for bit in range(8)
)
_NAMES = ("edit", "phonetic", "diacritic", "slang", "spacing", "confusion", "learnt", "grammar")
SOURCES = [
    tuple(name for bit, name in enumerate(_NAMES) if flags >> bit & 1) for flags in range(1 << 8)
]
"""The generators' names, by a candidate's `sources`."""


class Reach(NamedTuple):
    """How many candidates are kept, and how far their prior may fall below the best one's and
    below a known word's frequency."""

    most: int
    below_best: float
    below_known: float


NARROW = Reach(most=5, below_best=2.2, below_known=2.5)
WIDE = Reach(most=40, below_best=6.0, below_known=20.0)

LISTED = SLANG | CONFUSION | LEARNT
"""The sources that name a candidate outright."""

# Lengths from which a word is sought two edits away, with a bad start, and three away.
_SHORTEST_FOR_TWO_EDITS, _SHORTEST_FOR_A_BAD_START, _SHORTEST_FOR_THREE = 4, 7, 8
# The least prior worth weighing: at all, beyond one edit, and with a bad start.
_HOPELESS, _HOPELESS_IF_FAR, _HOPELESS_IF_BAD_START = -4.0, -3.2, -0.6
_HOPELESS_IF_LONG = -3.5
# The priors from which a further search could not compete.
_BEATS_BAD_STARTS, _BEATS_THREE_EDITS, _BEATS_SPLITS, _BEATS_SOUND_ALIKES = -1.6, -1.5, 1.2, 2.4
_BEATS_TWO_EDITS = 1.5
_BEATS_RESPELLINGS, _BEATS_RULES, _BEATS_SYLLABLES, _BEATS_RUNS = 3.0, 0.6, 0.0, -0.5
_SHORTEST_FOR_RULES = 5
# A known word below this frequency is searched like a non-word.
_RARE = 2.5
# How much further than `below_known` a non-word's candidates and a listed confusion may fall.
_NON_WORD_SLACK, _CONFUSION_SLACK = 2.7, 0.5
# The most that a candidate costs, by its source.
_DEAREST, _HABIT_COST, _CONFUSION_COST, _LEARNT_COST = 25.5, 0.6, 1.7, 2.5
_SLANG_COST, _LATER_READING = 0.5, 0.6
_SEAM_COST, _MISHEARD_COST, _SYLLABLE_COST, _RUN_COST = 1.8, 2.3, 3.6, 3.4
# A long word seldom sounds like another by chance.
_SOUND_ALIKE_COST, _LONG_SOUND_ALIKE_COST, _LONG = 3.0, 1.8, 7


_BEST_FIRST = attrgetter("order")


class Candidate:
    """What may be meant. Its figures are rounded to tenths, as the letter trie's are."""

    def __init__(self, word: str, sources: int, cost: float, frequency: float) -> None:
        self.word, self.sources = word, sources
        self.cost, self.frequency = tenth(cost), tenth(frequency)
        self.prior = tenth(self.frequency - self.cost)
        self.order = -self.prior, word


def tenth(value: float) -> float:
    return primitives.nearest(10 * value) / 10


def shortlist(
    word: str, pack: Pack, reach: Reach = NARROW, learnt: Sequence[str] = ()
) -> list[Candidate]:
    """The candidates for a word, or for two with a space between them, best prior first.

    `learnt` holds what labelled text corrected the word to.
    """
    typed = Alignment(word, channel_of(pack))
    return shortlist_of(typed, spacing.entry(word, pack), pack, reach, learnt)


def shortlist_of(
    typed: Alignment, entry: Entry, pack: Pack, reach: Reach, learnt: Sequence[str]
) -> list[Candidate]:
    word, tables = typed.word, pack.tables
    pool = _Pool(typed, entry, pack, reach)
    if " " in word:
        for merged in hyphens.of_merge_pair(word, pack):
            pool.add([merged], SPACING, _merge_cost(word, merged, pack))
        pool.add(misheard.generate(word, pack), SPACING, _MISHEARD_COST)
    else:
        pool.search(NEAR, pool.least)
        if is_doubtful(entry.known, entry.frequency) or reach is WIDE:
            pool.search_further(reach is WIDE)
        if entry.known and not word.isascii():
            # The channel charges the tilde of `durão`, typed for `duram`, as a second slip.
            pool.add(respelling.generate(word, pack), PHONETIC, respelling.DEAREST)
    if word in tables.confusions:
        # A listed non-word has no other reading.
        pool.add(
            tables.confusions[word], CONFUSION, _CONFUSION_COST if entry.known else _HABIT_COST
        )
        pool.add(tables.habits.get(word, []), CONFUSION, _HABIT_COST)
    if word in tables.slang or pool.stretched:
        for rank, other in enumerate(slang.generate(word, pack)):
            pool.add([other], SLANG, _SLANG_COST + _LATER_READING * rank * (word in tables.slang))
    pool.prune(tenth(tenth(entry.frequency) - reach.below_known - _CONFUSION_SLACK))
    pool.add([other for other in learnt if other not in pool.found], LEARNT, _LEARNT_COST)
    for barred in (*tables.variants.get(word, ()), *pack.vocabulary.rejected):
        pool.found.pop(barred, None)
    return sorted(pool.found.values(), key=_BEST_FIRST)


def _merge_cost(pair: str, merged: str, pack: Pack) -> float:
    """Writers leave compounds apart by habit, pronouns and prefixes often, the rest by chance."""
    if is_compound(merged, pack.tables):
        return _HABIT_COST
    return _SEAM_COST if "-" in merged or hyphens.is_prefixed(merged, pair, pack) else _DEAREST


def least_prior(known: bool, frequency: float, reach: Reach) -> float:
    """The least prior that is worth weighing against a typed word."""
    slack = reach.below_known + (0 if known else _NON_WORD_SLACK)
    return max(tenth(tenth(frequency) - slack), _HOPELESS)


def is_doubtful(known: bool, frequency: float) -> bool:
    """Whether a typed word is sought further than one edit away."""
    return not known or tenth(frequency) < _RARE


class _Pool:
    """One word's candidates so far, and the best prior among them."""

    def __init__(self, typed: Alignment, entry: Entry, pack: Pack, reach: Reach) -> None:
        self.typed, self.entry, self.pack = typed, entry, pack
        self.least = least_prior(entry.known, entry.frequency, reach)
        self.most, self.margin = reach.most, reach.below_best
        self.found: dict[str, Candidate] = {}
        self.best = _HOPELESS
        self.stretched = not entry.known and slang.is_stretched(typed.word)

    def add(self, others: Sequence[str], source: int, dearest: float) -> None:
        """Add what a generator proposed, at the channel's cost or at `dearest` if that is less."""
        for other in others:
            if (earlier := self.found.get(other)) is None:
                cost, frequency = self.typed.cost(other), spacing.entry(other, self.pack).frequency
                self._put(Candidate(other, source, min(cost, dearest), frequency))
            else:
                sources, cost = earlier.sources | source, min(earlier.cost, dearest)
                self._put(Candidate(other, sources, cost, earlier.frequency))

    def search(self, edits: Edits, least: float) -> None:
        typed = self.typed
        for trie in self.pack.tries:
            for match in walk.likeliest(trie, typed, edits, least, self.margin, self.most):
                if match.word not in self.found:
                    source = SPACING if " " in match.word else EDIT if match.distance else DIACRITIC
                    # Several edits may be one misspelling, which costs less than their floor.
                    cost = typed.cost(match.word) if match.distance > 1 else match.cost
                    self._put(Candidate(match.word, source, cost, match.frequency))

    def search_further(self, wide: bool) -> None:
        """Add sound-alikes, splits and farther edits, wherever they could still make the list."""
        word = self.typed.word
        to_beat = tenth(self.best - (self.margin - NARROW.below_best))
        if to_beat < _BEATS_SOUND_ALIKES:
            cost = _SOUND_ALIKE_COST if len(word) < _LONG else _LONG_SOUND_ALIKE_COST
            self.add(phonetic.generate(word, self.pack), PHONETIC, cost)
        if "-" in word or to_beat < _BEATS_SPLITS:
            self.add(hyphens.generate(word, self.pack), SPACING, _DEAREST)
        if not self.entry.known and "-" not in word:
            self._take_apart(to_beat - self.best)
        # A right word is not given up for one that is two slips away.
        if wide or (not self.entry.known and self.best < _BEATS_TWO_EDITS):
            self._search_far(wide)

    def _search_far(self, wide: bool) -> None:
        length = len(self.typed.word)
        hopeless = _HOPELESS_IF_FAR if length < _SHORTEST_FOR_THREE else _HOPELESS_IF_LONG
        least = max(self.least, self.best - self.margin, hopeless)
        if length >= _SHORTEST_FOR_TWO_EDITS:
            self.search(BAD_START if wide else FAR, least)
        if length >= _SHORTEST_FOR_THREE and self.best < _BEATS_THREE_EDITS:
            self.search(FARTHEST, least)
        if length >= _SHORTEST_FOR_A_BAD_START and self.best < _BEATS_BAD_STARTS:
            self.search(BAD_START, max(least, _HOPELESS_IF_BAD_START))

    def _take_apart(self, slack: float) -> None:
        """Add what only a non-word may be: words run together, or letters and accents misplaced."""
        word, pack = self.typed.word, self.pack
        if self.best + slack < _BEATS_RESPELLINGS:
            self.add(respelling.generate(word, pack), PHONETIC, respelling.DEAREST)
        if self.best + slack < _BEATS_SPLITS:
            self.add(spacing.generate(word, pack), SPACING, _DEAREST)
        if self.best + slack < _BEATS_RULES and len(word) >= _SHORTEST_FOR_RULES:
            self.add(diacritic.by_rule(word, pack), DIACRITIC, _DEAREST)
        if self.best + slack < _BEATS_SYLLABLES:
            self.add(syllables.generate(word, pack), EDIT, _SYLLABLE_COST)
        if self.best + slack < _BEATS_TWO_EDITS:
            for other, cost in swallowed.generate(word, pack, self.best - self.margin).items():
                self.add([other], EDIT, cost)
        if self.best + slack < _BEATS_SYLLABLES:
            self.add(intruded.generate(word, pack), EDIT, intruded.COST)
        if self.best + slack < _BEATS_RUNS and len(word) >= _SHORTEST_FOR_RULES:
            self.add(respelling.with_a_slip(word, pack), EDIT, _DEAREST)
            self.add(spacing.runs(word, pack), SPACING, _RUN_COST)

    def prune(self, confusable: float) -> None:
        """Keep the best few. A chat form's readings need no prior, and a confusion its own."""
        least = max(self.least, tenth(self.best - self.margin))
        ranked, self.found = sorted(self.found.values(), key=_BEST_FIRST), {}
        for candidate in ranked:
            floor = confusable if candidate.sources & CONFUSION else least
            if (candidate.prior >= floor or candidate.sources & SLANG) and len(
                self.found
            ) < self.most:
                self.found[candidate.word] = candidate

    def _put(self, candidate: Candidate) -> None:
        if candidate.sources & LISTED or self._is_safe(candidate):
            self.found[candidate.word] = candidate
            self.best = max(self.best, candidate.prior)

    def _is_safe(self, candidate: Candidate) -> bool:
        other, pack = candidate.word, self.pack
        return not (
            safety.is_far_fetched(candidate.frequency, candidate.cost, other, pack)
            or safety.loses_a_part(self.typed.word, self.entry, other, pack)
            or (self.stretched and not slang.keeps_the_stretch(self.typed.word, other, pack))
        )
