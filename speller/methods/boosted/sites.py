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
from speller.methods.boosted.records import EDGE, Analysis, Rival, Word
from speller.pack import hashes
from speller.pack.context import WINDOW, Window
from speller.pack.reader import Reading, SentenceReader

GATE = -2.2
"""The log10 odds against the typed word below which a known word's rival is dropped."""
# A non-word's frequency says less, so its rivals may fall this much further. The gate also drops a
# rival that is too far behind the best one of its site.
_NON_WORD_SLACK, _BEHIND = 2.6, 0.2


class Line:
    """A line's tokens, with edges beyond either end, and its sites once they are found."""

    def __init__(self, tokens: list[Analysis]) -> None:
        self.tokens, self.length = tokens, len(tokens)
        self.reading: Reading | None = None
        # Two places for each token: for the merge that starts there, and for the token alone.
        self.places: list[Site | None] = [None] * (2 * self.length)

    def at(self, position: int) -> Analysis:
        return self.tokens[position] if 0 <= position < self.length else EDGE

    def reads_as(self, other: Line, start: int, end: int) -> bool:
        """Whether the models read the same words from `start` to `end` in both lines."""
        for position in range(start, end):
            if self.at(position).reading.text != other.at(position).reading.text:
                return False
        return True


class Contender:
    """The rival of that `rank`, with its score by each model of context, and its chance."""

    def __init__(self, rival: Rival, rank: int, network: float) -> None:
        self.rival, self.rank, self.network = rival, rank, network
        self.ngrams = self.reader = self.chance = 0.0


class Site:
    """The tokens from `start` to `end`, the scores of what is typed there, and the best chance."""

    def __init__(self, typed: Analysis, start: int, end: int, network: float) -> None:
        self.typed, self.start, self.end, self.network = typed, start, end, network
        self.ngrams = self.chance = 0.0
        self.has_ngrams = False
        self.contenders: list[Contender] = []

    def share_out(self) -> None:
        """At most one contender is right. Rounding hides the last bit of `exp`, which may vary."""
        total = self.chance = 0.0
        for contender in self.contenders:
            total += contender.chance
        for contender in self.contenders:
            contender.chance = primitives.nearest(contender.chance / max(1, total) * 1e6) / 1e6
            self.chance = max(self.chance, contender.chance)


class Context:
    """A pack's models of context, from the cheapest to the dearest: network, trigrams, reader."""

    def __init__(self, analyser: Analyser, gate: float = GATE) -> None:
        pack = analyser.pack
        self.analyser, self._gate = analyser, gate
        self._network, self._merge_pairs = pack.network, pack.merge_pairs
        self._score, self.reader = pack.ngrams.raw_score, pack.reader

    def line(self, tokens: Sequence[str]) -> Line:
        return Line([self.analyser.token(token) for token in tokens])

    def sites(self, line: Line, earlier: Line | None = None) -> list[Site]:
        """Those with a contender, in reading order, and a merge before its first word.

        Where an `earlier` line reads the same, its sites are taken over with their scores.
        """
        if earlier is not None and earlier.length != line.length:
            earlier = None
        if earlier is not None and line.reads_as(earlier, 0, line.length):
            line.reading = earlier.reading
        window = Window(self._network)
        for start in range(line.length):
            token, following = line.at(start), line.at(start + 1)
            if self._may_merge(token, following):
                pair = self.analyser.pair(token.word, following.word)
                line.places[2 * start] = self._site(pair, line, earlier, start, 2, window)
            line.places[2 * start + 1] = self._site(token, line, earlier, start, 1, window)
        return [site for site in line.places if site is not None]

    def _may_merge(self, first: Analysis, second: Analysis) -> bool:
        key = hashes.pair_hash(first.word.hash, second.word.hash)
        return first.is_word and second.is_word and self._merge_pairs.find(key) >= 0

    def _site(
        self,
        typed: Analysis,
        line: Line,
        earlier: Line | None,
        start: int,
        span: int,
        window: Window,
    ) -> Site | None:
        if not typed.rivals:
            return None
        end = start + span
        if (
            earlier is not None
            and line.at(start) is earlier.at(start)
            and line.at(end - 1) is earlier.at(end - 1)
            and line.reads_as(earlier, start - WINDOW, end + WINDOW)
        ):
            return earlier.places[2 * start + 2 - span]
        for step in range(WINDOW):
            window.put(step, line.at(start - WINDOW + step).reading.id)
            window.put(WINDOW + step, line.at(end + step).reading.id)
        window.encode()
        site = Site(typed, start, end, window.score(typed.word.id))
        self._admit(site, window)
        return site if site.contenders else None

    def _admit(self, site: Site, window: Window) -> None:
        typed = site.typed
        least = self._gate - (0 if typed.word.known else _NON_WORD_SLACK)
        for rival in typed.rivals:
            least = max(least, _odds(site, rival, _fit(site, rival, window)) + self._gate - _BEHIND)
        for rank, rival in enumerate(typed.rivals):
            fit = _fit(site, rival, window)
            if _odds(site, rival, fit) > least:
                site.contenders.append(Contender(rival, rank, fit))

    def score_ngrams(self, site: Site, line: Line) -> None:
        """Score each reading with two words on either side, but none across a stop."""
        if site.has_ngrams:
            return
        far, near = line.at(site.start - 2), line.at(site.start - 1)
        left = (
            "<s>" if near.stop else f"{'<s>' if far.stop else far.reading.text} {near.reading.text}"
        )
        near, far = line.at(site.end), line.at(site.end + 1)
        right = near.reading.text if near.stop else f"{near.reading.text} {far.reading.text}"
        site.ngrams = self._score(f"{left} {site.typed.word.text} {right}", False, False)
        for contender in site.contenders:
            word = contender.rival.word
            contender.ngrams = self._score(f"{left} {word.text} {right}", False, False)
        site.has_ngrams = True

    def score_reader(self, site: Site, line: Line) -> None:
        """Give each contender the log10 of how much better it fits than the typed word, whatever
        their frequencies. The reader has no opinion on a phrase that it does not know."""
        reader, typed = self.reader, site.typed.word
        if reader is None:
            return
        if line.reading is None:
            line.reading = reader.read(
                [line.at(at).reading.reader_id(reader) for at in range(line.length)]
            )
        own = _reader_fit(reader, line.reading, site, typed)
        for contender in site.contenders:
            word = contender.rival.word
            if _is_read(reader, typed) and _is_read(reader, word):
                contender.reader = _reader_fit(reader, line.reading, site, word) - own


def _is_read(reader: SentenceReader, word: Word) -> bool:
    return not word.spaced or reader.knows(word.text)


def _reader_fit(reader: SentenceReader, reading: Reading, site: Site, word: Word) -> float:
    return reading.score(site.start, site.end, word.reader_id(reader)) - reader.prior(
        word.reader_id(reader)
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
