"""Find the places in a line that deserve a closer look, and score them in context.

A *site* is a token with rivals, or two that may be one word. Most tokens have no rival. For the
others the context network is the gate: a rival becomes a *contender* only if its prior and its fit
together come near the typed word's. Start at `Context.sites`.
"""

from __future__ import annotations

from collections.abc import Sequence

from speller.candidates.shortlist import LISTED
from speller.kernel import primitives
from speller.methods.boosted.analysis import Analyser
from speller.methods.boosted.records import EDGE, Analysis, Rival
from speller.pack import hashes
from speller.pack.context import WINDOW, Window

GATE = -2.2
"""The log10 odds against the typed word below which a known word's rival is dropped."""
# A non-word's frequency says less, so its rivals may fall this much further. The gate also drops a
# rival that is too far behind the best one of its site.
_NON_WORD_SLACK, _BEHIND = 2.6, 0.2


class Line:
    """A line's tokens, with edges beyond either end."""

    def __init__(self, tokens: list[Analysis]) -> None:
        self.tokens, self.length = tokens, len(tokens)

    def at(self, position: int) -> Analysis:
        return self.tokens[position] if 0 <= position < self.length else EDGE


class Contender:
    """The rival of that `rank`, with its scores by the network and the trigrams, and its chance."""

    def __init__(self, rival: Rival, rank: int, network: float) -> None:
        self.rival, self.rank, self.network = rival, rank, network
        self.ngrams = self.chance = 0.0


class Site:
    """The tokens from `start` to `end`, the scores of what is typed there, and the best chance."""

    def __init__(self, typed: Analysis, start: int, end: int, network: float) -> None:
        self.typed, self.start, self.end, self.network = typed, start, end, network
        self.ngrams = self.chance = 0.0
        self.contenders: list[Contender] = []


class Context:
    """A pack's models of context."""

    def __init__(self, analyser: Analyser, gate: float = GATE) -> None:
        pack = analyser.pack
        self.analyser, self._gate = analyser, gate
        self._network, self._merge_pairs = pack.network, pack.merge_pairs
        self._score = pack.ngrams.raw_score

    def line(self, tokens: Sequence[str]) -> Line:
        return Line([self.analyser.token(token) for token in tokens])

    def sites(self, line: Line) -> list[Site]:
        """Those with a contender, in reading order, and a merge before its first word."""
        sites: list[Site] = []
        window = Window(self._network)
        for start in range(line.length):
            token, following = line.at(start), line.at(start + 1)
            if token.is_word and following.is_word:
                key = hashes.pair_hash(token.word.hash, following.word.hash)
                if self._merge_pairs.find(key) >= 0:
                    pair = self.analyser.pair(token.word, following.word)
                    self._consider(pair, line, start, start + 2, window, sites)
            self._consider(token, line, start, start + 1, window, sites)
        return sites

    def _consider(
        self, typed: Analysis, line: Line, start: int, end: int, window: Window, sites: list[Site]
    ) -> None:
        if not typed.rivals:
            return
        for step in range(WINDOW):
            window.put(step, line.at(start - WINDOW + step).reading.id)
            window.put(WINDOW + step, line.at(end + step).reading.id)
        window.encode()
        site = Site(typed, start, end, window.score(typed.word.id))
        self._admit(site, window)
        if site.contenders:
            self._score_ngrams(site, line)
            sites.append(site)

    def _admit(self, site: Site, window: Window) -> None:
        typed = site.typed
        least = self._gate - (0 if typed.word.known else _NON_WORD_SLACK)
        for rival in typed.rivals:
            least = max(least, _odds(site, rival, _fit(site, rival, window)) + self._gate - _BEHIND)
        for rank, rival in enumerate(typed.rivals):
            fit = _fit(site, rival, window)
            if _odds(site, rival, fit) > least:
                site.contenders.append(Contender(rival, rank, fit))

    def _score_ngrams(self, site: Site, line: Line) -> None:
        """Score each reading with two words on either side, but none across a stop."""
        far, near = line.at(site.start - 2), line.at(site.start - 1)
        left = (
            "<s>" if near.stop else f"{'<s>' if far.stop else far.reading.text} {near.reading.text}"
        )
        near, far = line.at(site.end), line.at(site.end + 1)
        right = near.reading.text if near.stop else f"{near.reading.text} {far.reading.text}"
        site.ngrams = self._score(f"{left} {site.typed.word.text} {right}", False, False)
        for contender in site.contenders:
            contender.ngrams = self._score(
                f"{left} {contender.rival.word.text} {right}", False, False
            )


def _fit(site: Site, rival: Rival, window: Window) -> float:
    """The network scores single words, so it has no opinion on a split or a merge."""
    return site.network if _respaces(site, rival) else window.score(rival.word.id)


def _odds(site: Site, rival: Rival, fit: float) -> float:
    """A first guess at the log10 odds, in which a listed or respaced rival has a head start."""
    own = primitives.single(site.typed.word.frequency + site.network)
    return rival.prior + fit - own + (1 if rival.sources & LISTED or _respaces(site, rival) else 0)


def _respaces(site: Site, rival: Rival) -> bool:
    return rival.word.spaced or site.typed.word.spaced
