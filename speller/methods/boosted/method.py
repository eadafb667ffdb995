"""The default method: tokens → sites → features → boosted trees → choices. Start at `answer`."""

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
from speller.methods.boosted.lines import Line, Site
from speller.methods.boosted.memory import DOMAIN, Memory
from speller.methods.boosted.records import Word
from speller.methods.boosted.sites import Context
from speller.methods.boosted.tiers import TIERS, Tier
from speller.methods.protocol import Choice, Query, ScoredCandidate, Tokens
from speller.pack.lexicon import Entry
from speller.pack.pack import Arrays, Pack
from speller.pack.reader import read_together
from speller.pack.trees import Forest

# A tier's trees are asked in stages. A row whose log-odds have left these bounds skips the rest.
_STAGE_ENDS = (32, 64, 112, 192, 1 << 30)
_SETTLED_WRONG, _SETTLED_RIGHT = -4.5, 5.0
_BY_RULE = 0.9
_MOST_IDLE_ROWS = 1024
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


class Trial:
    """A site before the judges. Its contenders' rows follow one another from `first_row`."""

    site: Site
    line: Line
    first_row: int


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
        self._idle_rows: list[list[Row]] = []  # a thread takes a list away while it works

    def choose(self, tokens: Tokens, floor: float) -> list[Choice]:
        query = Query(list(tokens))
        self.answer([query], floor)
        return query.choices

    def answer(self, queries: list[Query], floor: float) -> None:
        lines = [self._context.line(query.tokens, query.notes) for query in queries]
        self._context.find_sites(lines)
        self._weigh(lines)
        for at, query in enumerate(queries):
            line = query.notes = lines[at]
            sites = line.sites if self._grammar is None else self._grammar.added_to(line)
            query.choices = [Choice(s.start, _scored(s)) for s in sites if s.chance >= floor]

    def entry(self, word: str) -> Entry:
        """The lexicon is slow to find a word the first time. A `Word` has the same figures, which
        are whole hundredths unless the word was added to a list."""
        analyser = self._context.analyser
        found = analyser.word(word) if word.isalpha() else None
        if found is None or found.listed:
            return analyser.pack.entry(word)
        return Entry(
            found.known,
            found.offered,
            _hundredths(found.frequency),
            _hundredths(found.edited),
            _hundredths(found.foreign),
            _hundredths(found.capitalised),
            found.listed,
            found.derived,
        )

    def suggest(self, word: str, limit: int) -> list[ScoredCandidate]:
        line = self._wide.line([word])
        sites = self._wide.sites(line)
        self._weigh([line])
        return _scored(sites[0])[:limit] if sites else []

    def _weigh(self, lines: list[Line]) -> None:
        """Give each contender its chance of being what the writer meant.

        Tier after tier lengthens the rows by what it needs, for the sites that are still in doubt.
        """
        try:
            rows = self._idle_rows.pop()
        except IndexError:
            rows = []
        trials, has_ngrams = self._described(lines, rows), False
        for judge in self._judges:
            if not trials:
                break
            if judge.ngrams and not has_ngrams:
                self._add_ngrams(trials, rows)
                has_ngrams = True
            if judge.reader:
                self._add_reader(trials, rows)
            trials = [trial for trial in trials if self._stays_in_doubt(trial, judge, rows)]
        if len(rows) <= _MOST_IDLE_ROWS:
            self._idle_rows.append(rows)

    def _described(self, lines: list[Line], rows: list[Row]) -> list[Trial]:
        trials, used = [], 0
        for line in lines:
            if not line.sites:
                continue
            habits = Habits(line)
            for site in line.sites:
                trial = Trial.__new__(Trial)
                trial.site, trial.line, trial.first_row = site, line, used
                trials.append(trial)
                for contender in site.contenders:
                    if used == len(rows):
                        rows.append(Row())
                    keys = memory.keys_of(line, site, contender)
                    self._memory.expect(keys)
                    features.describe(rows[used], line, habits, site, contender)
                    self._memory.describe(rows[used], keys)
                    used += 1
        return trials

    def _add_ngrams(self, trials: list[Trial], rows: list[Row]) -> None:
        for trial in trials:
            self._context.score_ngrams(trial.site, trial.line)
            for at, contender in enumerate(trial.site.contenders):
                features.add_ngrams(rows[trial.first_row + at], trial.site, contender)

    def _add_reader(self, trials: list[Trial], rows: list[Row]) -> None:
        read_together([self._context.expect_reader(trial.site, trial.line) for trial in trials])
        for trial in trials:
            self._context.score_reader(trial.site, trial.line)
            for at, contender in enumerate(trial.site.contenders):
                features.add_reader(rows[trial.first_row + at], trial.site, contender)

    def _stays_in_doubt(self, trial: Trial, judge: Judge, rows: list[Row]) -> bool:
        site = trial.site
        for at, contender in enumerate(site.contenders):
            contender.chance = judge.chance(rows[trial.first_row + at])
            if self._has_a_spurious_hyphen(site.typed.word, contender.rival.word):
                contender.chance = max(contender.chance, _BY_RULE)
        site.share_out()
        return judge.doubts(site)

    def _has_a_spurious_hyphen(self, typed: Word, meant: Word) -> bool:
        """Edited text still holds co-autor, so the trees trust it. The spelling rules do not."""
        if typed.known or not typed.hyphenated or meant.listed or meant.capitalised > 0.5:
            return False
        first, _, rest = typed.text.partition("-")
        pronouns = self._context.analyser.pack.tables.pronouns
        return meant.text in seams(first, rest) and f"-{rest}" not in pronouns


def _hundredths(value: float) -> float:
    return primitives.nearest(100 * value) / 100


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
