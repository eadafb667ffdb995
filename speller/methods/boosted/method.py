"""The default method: tokens → sites → features → boosted trees → choices. Start at `choose`."""

from __future__ import annotations

from math import inf
from operator import attrgetter

from speller.candidates.shortlist import SOURCES, WIDE
from speller.kernel import primitives
from speller.methods.boosted import features, memory
from speller.methods.boosted.analysis import Analyser
from speller.methods.boosted.features import Habits, Row
from speller.methods.boosted.memory import DOMAIN, Memory
from speller.methods.boosted.sites import Context, Line, Site
from speller.methods.protocol import Choice, ScoredCandidate, Tokens
from speller.pack.pack import Arrays, Pack
from speller.pack.trees import Forest

# The trees are asked in stages. A row whose log-odds have left these bounds skips the rest.
_STAGE_ENDS = (32, 64, 112, 192, 1 << 30)
_SETTLED_WRONG, _SETTLED_RIGHT = -4.5, 5.0
_CHANCE = attrgetter("chance")


class Boosted:
    threshold = 0.4

    def __init__(self, pack: Pack, *, slang: bool, learnt: Arrays) -> None:
        self._forest = Forest(learnt, features.NAMES + memory.NAMES)
        self._memory = Memory.from_arrays(learnt)
        if pack.has(DOMAIN):
            with pack.reading(DOMAIN):
                self._memory = self._memory.joined(Memory.from_arrays(pack.arrays(DOMAIN)))
        corrections = self._memory.corrections
        self._context = Context(Analyser(pack, corrections, slang=slang))
        self._wide = Context(Analyser(pack, corrections, slang=slang, reach=WIDE), -inf)

    def choose(self, tokens: Tokens, floor: float) -> list[Choice]:
        choices = []
        for site in self.weigh(self._context, self._context.line(tokens)):
            if site.chance >= floor:
                choices.append(Choice(site.start, _scored(site)))
        return choices

    def suggest(self, word: str, limit: int) -> list[ScoredCandidate]:
        sites = self.weigh(self._wide, self._wide.line([word]))
        return _scored(sites[0])[:limit] if sites else []

    def weigh(self, context: Context, line: Line) -> list[Site]:
        """The line's sites, with each contender's chance of being what the writer meant."""
        sites, habits, row = context.sites(line), Habits(line), Row()
        for site in sites:
            total = 0.0
            for contender in site.contenders:
                features.describe(row, line, habits, site, contender)
                self._memory.describe(row, memory.keys_of(line, site, contender))
                contender.chance = 1 / (1 + primitives.exp(-self._log_odds(row)))
                total += contender.chance
            # At most one contender is right. Rounding hides the last bit of `exp`, which may vary.
            for contender in site.contenders:
                contender.chance = primitives.nearest(contender.chance / max(1, total) * 1e6) / 1e6
                site.chance = max(site.chance, contender.chance)
        return sites

    def _log_odds(self, row: Row) -> float:
        odds, first = 0.0, 0
        for end in _STAGE_ENDS:
            odds += self._forest.total(row.values, first, end)
            if not _SETTLED_WRONG < odds < _SETTLED_RIGHT:
                break
            first = end
        return odds


def _scored(site: Site) -> list[ScoredCandidate]:
    scored = []
    for contender in sorted(site.contenders, key=_CHANCE, reverse=True):
        rival, span = contender.rival, site.end - site.start
        scored.append(
            ScoredCandidate(rival.word.text, contender.chance, SOURCES[rival.sources], span)
        )
    return scored
