"""The default method: tokens → sites → features → boosted trees → choices. Start at `choose`."""

from __future__ import annotations

from math import inf
from operator import attrgetter

from speller.candidates.hyphens import seams
from speller.candidates.shortlist import CONFUSION, SOURCES, WIDE
from speller.kernel import primitives
from speller.methods.boosted import features, memory
from speller.methods.boosted.analysis import Analyser
from speller.methods.boosted.features import Habits, Row
from speller.methods.boosted.grammar import Grammar
from speller.methods.boosted.memory import DOMAIN, Memory
from speller.methods.boosted.records import Word
from speller.methods.boosted.sites import Context, Line, Site
from speller.methods.boosted.tiers import TIERS, Tier
from speller.methods.protocol import Choice, ScoredCandidate, Tokens
from speller.pack.pack import Arrays, Pack
from speller.pack.trees import Forest

# A tier's trees are asked in stages. A row whose log-odds have left these bounds skips the rest.
_STAGE_ENDS = (32, 64, 112, 192, 1 << 30)
_SETTLED_WRONG, _SETTLED_RIGHT = -4.5, 5.0
_BY_RULE = 0.9
_CHANCE = attrgetter("chance")


class Judge:
    """A `Tier` with its trees."""

    def __init__(self, tier: Tier, forest: Forest) -> None:
        self.ngrams, self.reader, self._forest = tier.ngrams, tier.reader, forest
        self._low, self._high = tier.doubt

    def chance(self, row: Row) -> float:
        odds, first = 0.0, 0
        for end in _STAGE_ENDS:
            odds += self._forest.total(row.values, first, end)
            if end >= self._forest.size or not _SETTLED_WRONG < odds < _SETTLED_RIGHT:
                break
            first = end
        return 1 / (1 + primitives.exp(-odds))

    def doubts(self, site: Site) -> bool:
        """The surest contender decides: the others only share what it leaves."""
        return self._low < site.chance < self._high


class Desk:
    """What one thread works with, and leaves for the next line.

    A corrected line is read again, and most scores of the `latest` line then still hold.
    """

    def __init__(self) -> None:
        self.latest: Line | None = None
        self.rows: list[Row] = []


class Boosted:
    threshold = 0.4

    def __init__(self, pack: Pack, *, slang: bool, learnt: Arrays, grammar: bool = False) -> None:
        self._memory = Memory.from_arrays(learnt)
        if pack.has(DOMAIN):
            with pack.reading(DOMAIN):
                self._memory = self._memory.joined(Memory.from_arrays(pack.arrays(DOMAIN)))
        self._judges = [
            Judge(tier, forest)
            for tier in TIERS
            if (forest := tier.forest(learnt)) is not None
            and not (tier.reader and pack.reader is None)
        ]
        corrections = self._memory.corrections
        self._context = Context(Analyser(pack, corrections, slang=slang))
        self._wide = Context(Analyser(pack, corrections, slang=slang, reach=WIDE), -inf)
        self._grammar = Grammar(self._context) if grammar else None
        self._idle: list[Desk] = []

    def choose(self, tokens: Tokens, floor: float) -> list[Choice]:
        desk, line = self._take_desk(), self._context.line(tokens)
        sites = self._context.sites(line, desk.latest)
        self._weigh(sites, line, desk.rows)
        if self._grammar is not None:
            sites = self._grammar.added_to(sites, line)
        choices = [Choice(site.start, _scored(site)) for site in sites if site.chance >= floor]
        desk.latest = line
        self._idle.append(desk)
        return choices

    def suggest(self, word: str, limit: int) -> list[ScoredCandidate]:
        line = self._wide.line([word])
        sites = self._wide.sites(line)
        self._weigh(sites, line, [])
        return _scored(sites[0])[:limit] if sites else []

    def _take_desk(self) -> Desk:
        """Taking it away keeps two threads from sharing it."""
        try:
            return self._idle.pop()
        except IndexError:
            return Desk()

    def _weigh(self, sites: list[Site], line: Line, rows: list[Row]) -> None:
        """Give each contender its chance of being what the writer meant."""
        if not sites:
            return
        habits = Habits(line)
        for site in sites:
            while len(rows) < len(site.contenders):
                rows.append(Row())
            for at, contender in enumerate(site.contenders):
                features.describe(rows[at], line, habits, site, contender)
                self._memory.describe(rows[at], memory.keys_of(line, site, contender))
            self._judge(site, line, rows)

    def _judge(self, site: Site, line: Line, rows: list[Row]) -> None:
        """Ask tier after tier, and lengthen the rows by what each needs, until one is sure."""
        has_ngrams = False
        for judge in self._judges:
            if judge.ngrams:
                self._context.score_ngrams(site, line)
            if judge.reader:
                self._context.score_reader(site, line)
            for at, contender in enumerate(site.contenders):
                if judge.ngrams and not has_ngrams:
                    features.add_ngrams(rows[at], site, contender)
                if judge.reader:
                    features.add_reader(rows[at], site, contender)
                contender.chance = judge.chance(rows[at])
                if self._has_a_spurious_hyphen(site.typed.word, contender.rival.word):
                    contender.chance = max(contender.chance, _BY_RULE)
            site.share_out()
            if not judge.doubts(site):
                return
            has_ngrams = judge.ngrams

    def _has_a_spurious_hyphen(self, typed: Word, meant: Word) -> bool:
        """Edited text still holds co-autor, so the trees trust it. The spelling rules do not."""
        if typed.known or not typed.hyphenated or meant.listed or meant.capitalised > 0.5:
            return False
        first, _, rest = typed.text.partition("-")
        pronouns = self._context.analyser.pack.tables.pronouns
        return meant.text in seams(first, rest) and f"-{rest}" not in pronouns


def _scored(site: Site) -> list[ScoredCandidate]:
    scored, span = [], site.end - site.start
    ranked = site.contenders
    if len(ranked) > 1:
        ranked = sorted(ranked, key=_CHANCE, reverse=True)
    for contender in ranked:
        word, sources = contender.rival.word.text, contender.rival.sources
        if not site.typed.word.known:  # its list is named only where no generator found the word
            sources = sources & ~CONFUSION or sources
        scored.append(ScoredCandidate(word, contender.chance, SOURCES[sources], span))
    return scored
