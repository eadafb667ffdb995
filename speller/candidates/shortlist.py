"""The few candidates worth weighing in context, from all the generators. Start at `shortlist`.

A candidate's *prior* is its frequency less the channel's cost, in tenths. A known word gets only
rivals whose prior comes near its own frequency, which for most words is none. A non-word gets the
best few, and the trie is searched deeper only for words common enough to compete with those.
"""

from collections.abc import Sequence
from typing import NamedTuple

from speller.candidates import edit, phonetic, slang, spacing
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

_SHORTEST_FOR_TWO_EDITS, _SHORTEST_FOR_A_BAD_START, _SHORTEST_FOR_THREE = 4, 7, 8
# Priors: the least worth weighing, and those from which each further generator cannot compete.
_HOPELESS, _HOPELESS_IF_FAR = -40, -32
_BEATS_THREE_EDITS, _BEATS_SPLITS, _BEATS_SOUND_ALIKES = -15, 12, 24
_BAD_START = -6  # only so likely a word is sought with two slips in its first letters
_RARE = 25
_NON_WORD_SLACK, _CONFUSION_SLACK = 27, 5
_DEAREST = 255
_HABIT_COST, _CONFUSION_COST, _LEARNT_COST = 6, 17, 25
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
    entry = spacing.entry(word, pack)
    own = round(10 * entry.frequency)
    least = max(own - reach.below_known - _NON_WORD_SLACK * (not entry.known), _HOPELESS)
    found: dict[str, Candidate] = {}
    if " " in word:
        for merged in spacing.merges(word, pack):
            cost = _HABIT_COST if is_compound(merged, pack.profile) else _DEAREST
            _add(found, word, [merged], SPACING, pack, cost)
    else:
        _search(found, word, 1, least, pack, reach)
        if not entry.known or own < _RARE or reach is WIDE:
            _search_further(found, word, least, pack, reach)
    profile = pack.profile
    if word in profile.confusions:
        _add(found, word, profile.confusions[word], CONFUSION, pack, _CONFUSION_COST)
        _add(found, word, profile.habits.get(word, []), CONFUSION, pack, _HABIT_COST)
    if word in profile.slang or not entry.known:
        for rank, other in enumerate(slang.generate(word, pack)):
            later = _LATER_READING * rank * (word in profile.slang)
            _add(found, word, [other], SLANG, pack, _SLANG_COST + later)
    least = max(least, _best(found) - reach.below_best)
    confusable = own - reach.below_known - _CONFUSION_SLACK
    kept = [
        c
        for c in found.values()
        if c[3] - c[2] >= (confusable if c.sources & CONFUSION else least) or c.sources & SLANG
    ]
    kept.sort(key=_order)
    found = {candidate.word: candidate for candidate in kept[: reach.most]}
    for other in learnt:
        if other not in found:
            _add(found, word, [other], LEARNT, pack, _LEARNT_COST)
    for barred in (*profile.variants.get(word, ()), *pack.vocabulary.rejected):
        found.pop(barred, None)
    return sorted(found.values(), key=_order)


def _order(candidate: Candidate) -> tuple[int, str]:
    return candidate.cost - candidate.frequency, candidate.word


def _search_further(
    found: dict[str, Candidate], word: str, least: int, pack: Pack, reach: Reach
) -> None:
    """Add sound-alikes, splits and farther edits, wherever they could still make the list."""
    best = _best(found) - (reach.below_best - NARROW.below_best)
    if best < _BEATS_SOUND_ALIKES:
        cost = _SOUND_ALIKE_COST if len(word) < _LONG else _LONG_SOUND_ALIKE_COST
        _add(found, word, phonetic.generate(word, pack), PHONETIC, pack, cost)
    if best < _BEATS_SPLITS or "-" in word:
        _add(found, word, spacing.generate(word, pack), SPACING, pack)
    if len(word) >= _SHORTEST_FOR_TWO_EDITS:
        best = _best(found)
        distance = 3 if len(word) >= _SHORTEST_FOR_THREE and best < _BEATS_THREE_EDITS else 2
        least = max(least, best - reach.below_best, _HOPELESS_IF_FAR)
        _search(found, word, distance, least, pack, reach)
        if len(word) >= _SHORTEST_FOR_A_BAD_START and _best(found) < _BAD_START - 10:
            _search(found, word, 2, max(least, _BAD_START), pack, reach, head=0)


def _search(
    found: dict[str, Candidate],
    word: str,
    distance: int,
    least: int,
    pack: Pack,
    reach: Reach,
    head: int = 3,
) -> None:
    for other, cost, frequency in edit.likeliest(
        word, pack, distance, least=least, limit=reach.most, margin=reach.below_best, head=head
    ):
        if other not in found:
            found[other] = Candidate(other, _source(word, other), cost, frequency)


def _source(word: str, other: str) -> int:
    if " " in other:
        return SPACING
    return DIACRITIC if strip_accents(word) == strip_accents(other) else EDIT


def _add(
    found: dict[str, Candidate],
    word: str,
    others: list[str],
    source: int,
    pack: Pack,
    dearest: int = _DEAREST,
) -> None:
    """Add what a generator proposed, at the channel's cost or at `dearest` if that is less."""
    for other in others:
        if other in found:
            _, sources, cost, frequency = found[other]
        else:
            sources, cost = 0, pack.channel.cost(word, other)
            frequency = round(10 * spacing.entry(other, pack).frequency)
        found[other] = Candidate(other, sources | source, min(cost, dearest), frequency)


def _best(found: dict[str, Candidate]) -> int:
    return max([c[3] - c[2] for c in found.values()], default=_HOPELESS)
