"""What is known of one line: its tokens, its `Site`s, and each site's `Contender`s."""

from __future__ import annotations

from speller.kernel import primitives
from speller.methods.boosted.records import EDGE, Analysis, Rival, Word
from speller.pack.reader import Reading

# Shared by all sites without a contender. Lists that pile up would wake the garbage collector.
_NONE: list[Contender] = []


class Line:
    """A line's tokens, with edges beyond either end, and its sites once they are found.

    Until then it may have an `earlier` line, from before a correction. Where the two read the same,
    it takes that one's sites over with their scores.
    """

    def __init__(self, tokens: list[Analysis]) -> None:
        self.tokens, self.length = tokens, len(tokens)
        self.reading: Reading | None = None
        self.earlier: Line | None = None
        self.sites: list[Site] = []
        # Two places for each token: for the merge that starts there, and for the token alone.
        self.places: list[Site | None] = [None] * (2 * self.length)

    def at(self, position: int) -> Analysis:
        return self.tokens[position] if 0 <= position < self.length else EDGE

    def uses_near(self, word: Word, start: int, end: int, reach: int) -> int:
        """How often `word` is typed within `reach` tokens before `start` or from `end` on."""
        uses = 0
        for position in range(max(0, start - reach), min(self.length, end + reach)):
            token = self.tokens[position]
            uses += 1 if token.word.hash == word.hash and not start <= position < end else 0
        return uses

    def reads_as(self, other: Line, start: int, end: int) -> bool:
        """Whether the models read the same words from `start` to `end` in both lines."""
        for position in range(start, end):
            if self.at(position).reading.text != other.at(position).reading.text:
                return False
        return True


class Contender:
    """The rival of that `rank`, with its score by each model of context, and its chance."""

    rival: Rival
    rank: int
    network: float
    ngrams: float
    reader: float
    chance: float


class Site:
    """The tokens from `start` to `end`, the scores of what is typed there, and the best chance."""

    typed: Analysis
    start: int
    end: int
    network: float
    ngrams: float
    has_ngrams: bool
    chance: float
    contenders: list[Contender]

    def admit(self, rival: Rival, rank: int, network: float) -> None:
        contender = Contender.__new__(Contender)
        contender.rival, contender.rank, contender.network = rival, rank, network
        contender.ngrams = contender.reader = contender.chance = 0.0
        if self.contenders is _NONE:
            self.contenders = []
        self.contenders.append(contender)

    def share_out(self) -> None:
        """At most one contender is right. Rounding hides the last bit of `exp`, which may vary."""
        total = self.chance = 0.0
        for contender in self.contenders:
            total += contender.chance
        for contender in self.contenders:
            contender.chance = primitives.nearest(contender.chance / max(1, total) * 1e6) / 1e6
            self.chance = max(self.chance, contender.chance)


def new_site(typed: Analysis, start: int, end: int) -> Site:
    """A site with no contender yet. An `__init__` would make a Python object of each number."""
    site = Site.__new__(Site)
    site.typed, site.start, site.end, site.contenders = typed, start, end, _NONE
    site.network = site.ngrams = site.chance = 0.0
    site.has_ngrams = False
    return site
