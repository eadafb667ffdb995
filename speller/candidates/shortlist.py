"""The few candidates worth weighing in context, from all the generators. Start at `shortlist`.

A candidate's *prior* is its frequency less the channel's cost, in tenths. A known word gets only
rivals whose prior comes near its own frequency, which for most words is none. A non-word gets the
best few, and the trie is searched deeper only for words common enough to compete with those.
"""

from typing import NamedTuple

from speller.candidates import phonetic, slang, spacing
from speller.pack.lexicon import Entry
from speller.pack.pack import Pack
from speller.text.case import strip_accents

EDIT, PHONETIC, DIACRITIC, SLANG, SPACING, CONFUSION = (1 << bit for bit in range(6))
_NAMES = ("edit", "phonetic", "diacritic", "slang", "spacing", "confusion")
SOURCES = [
    tuple(name for bit, name in enumerate(_NAMES) if flags >> bit & 1) for flags in range(1 << 6)
]
"""The generators' names, by a candidate's `sources`."""


class Reach(NamedTuple):
    """How many candidates are kept, and how far their prior may fall below the best one's and
    below a known word's frequency."""

    most: int
    below_best: int
    below_known: int


NARROW = Reach(most=6, below_best=26, below_known=27)
WIDE = Reach(most=40, below_best=60, below_known=200)

# The least that one, two and three edits are likely to cost. Cheaper ones share a sound key.
_EDIT_COSTS = (15, 48, 75)
_SHORTEST_FOR_EDITS = (0, 4, 8)
_HOPELESS = -60
_RARE = 25
_LISTED_COST = 15
_SLANG_COST, _LATER_READING = 5, 6
_SOUND_ALIKE_COST = 30


class Candidate(NamedTuple):
    word: str
    sources: int
    cost: int
    frequency: int


def shortlist(word: str, entry: Entry, pack: Pack, reach: Reach = NARROW) -> list[Candidate]:
    """The candidates for a word, or for two with a space between them, best prior first."""
    own = round(10 * entry.frequency)
    least = own - reach.below_known if entry.known else _HOPELESS
    found: dict[str, Candidate] = {}
    if " " in word:
        _add(found, word, spacing.merges(word, pack), SPACING, pack)
    else:
        _search(found, word, (0, least + _EDIT_COSTS[0]), least, pack, reach)
        if not entry.known or own < _RARE or reach is WIDE:
            _search_further(found, word, least, pack, reach)
    profile = pack.profile
    if word in profile.confusions:
        _add(found, word, profile.confusions[word], CONFUSION, pack, _LISTED_COST)
    if word in profile.slang or not entry.known:
        for rank, other in enumerate(slang.generate(word, pack)):
            later = _LATER_READING * rank * (word in profile.slang)
            _add(found, word, [other], SLANG, pack, _SLANG_COST + later)
    if not found:
        return []
    for variant in profile.variants.get(word, ()):
        found.pop(variant, None)
    least = max(least, _best(found) - reach.below_best)
    kept = [c for c in found.values() if c[3] - c[2] >= least or c.sources & (SLANG | CONFUSION)]
    return sorted(kept, key=lambda c: (c.cost - c.frequency, c.word))[: reach.most]


def _search_further(
    found: dict[str, Candidate], word: str, least: int, pack: Pack, reach: Reach
) -> None:
    """Add sound-alikes, splits and farther edits, wherever they could still make the list."""
    if _best(found) - reach.below_best < 70 - _SOUND_ALIKE_COST:
        _add(found, word, phonetic.generate(word, pack), PHONETIC, pack, _SOUND_ALIKE_COST)
        _add(found, word, spacing.generate(word, pack), SPACING, pack)
    for edits in (2, 3):
        least = max(least, _best(found) - reach.below_best)
        floors = (0, *(least + cost for cost in _EDIT_COSTS[:edits]))
        if len(word) < _SHORTEST_FOR_EDITS[edits - 1] or (edits == 3 and _best(found) > -15):
            break
        _search(found, word, floors, least, pack, reach)


def _search(
    found: dict[str, Candidate],
    word: str,
    floors: tuple[int, ...],
    least: int,
    pack: Pack,
    reach: Reach,
) -> None:
    floors = (min(0, floors[1]), *floors[1:])
    for trie in pack.tries:
        for other, cost, frequency in trie.likeliest(word, floors, pack.channel, least, reach.most):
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
    dearest: int = 255,
) -> None:
    """Add what a generator proposed, at the channel's cost or at `dearest` if that is less."""
    for other in others:
        if other in found:
            _, sources, cost, frequency = found[other]
        else:
            sources, cost = 0, pack.channel.cost(word, other)
            frequency = round(10 * spacing.frequency(other, pack))
        found[other] = Candidate(other, sources | source, min(cost, dearest), frequency)


def _best(found: dict[str, Candidate]) -> int:
    return max([c[3] - c[2] for c in found.values()], default=_HOPELESS)
