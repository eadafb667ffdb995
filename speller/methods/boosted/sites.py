"""Find the places in a line that deserve a closer look, and score them in context.

A *site* is a token with rivals, or two that may be one word. Most tokens have no rival. For the
others the context network is the gate: a rival becomes a *contender* only if its prior and its fit
together come near the typed word's. Start at `Context.find_sites`.
"""

from __future__ import annotations

from collections.abc import Sequence

from speller.candidates.misheard import SHORTEST_PART
from speller.candidates.shortlist import LISTED
from speller.kernel import primitives
from speller.methods.boosted.analysis import Analyser
from speller.methods.boosted.lines import Line, Site, new_site
from speller.methods.boosted.phrasing import Phrasing
from speller.methods.boosted.recent import Recent
from speller.methods.boosted.records import EDGE, Analysis, Rival, Word
from speller.pack import hashes
from speller.pack.context import BATCH, WINDOW, ContextNetwork, Windows
from speller.pack.reader import Reading, SentenceReader

GATE = -2.2
"""The log10 odds against the typed word below which a known word's rival is dropped."""
# A non-word's frequency says less, so its rivals may fall this much further. The gate also drops a
# rival that is too far behind the best one of its site.
_NON_WORD_SLACK, _BEHIND = 2.6, 0.2


class Gate:
    """Gives the sites that enter it their contenders, a batch at a time, and at last on `flush`."""

    def __init__(self, network: ContextNetwork, gate: float) -> None:
        self._network, self._gate, self._windows = network, gate, Windows(network)
        self._waiting: list[Site] = []

    def enter(self, site: Site, line: Line) -> None:
        window = len(self._waiting)
        for step in range(WINDOW):
            self._windows.put(window, step, line.at(site.start - WINDOW + step).reading.id)
            self._windows.put(window, WINDOW + step, line.at(site.end + step).reading.id)
        self._network.expect_scored(site.typed.word.id)
        for rival in site.typed.rivals:
            self._network.expect_scored(rival.word.id)
        self._waiting.append(site)
        if window + 1 == BATCH:
            self.flush()

    def flush(self) -> None:
        self._windows.encode(len(self._waiting))
        for window, site in enumerate(self._waiting):
            self._admit(site, window)
        self._waiting = []

    def _admit(self, site: Site, window: int) -> None:
        typed = site.typed
        site.network = self._windows.score(window, typed.word.id)
        least = self._gate - (0 if typed.word.known else _NON_WORD_SLACK)
        if len(typed.rivals) > 1:
            for rival in typed.rivals:
                odds = _odds(site, rival, self._fit(site, rival, window))
                least = max(least, odds + self._gate - _BEHIND)
        for rank, rival in enumerate(typed.rivals):
            fit = self._fit(site, rival, window)
            if _odds(site, rival, fit) > least:
                site.admit(rival, rank, fit)

    def _fit(self, site: Site, rival: Rival, window: int) -> float:
        """The network scores single words, so it has no opinion on a split or a merge."""
        if _respaces(site, rival):
            return site.network
        return self._windows.score(window, rival.word.id)


class Context:
    """A pack's models of context, from the cheapest to the dearest: network, trigrams, reader."""

    def __init__(self, analyser: Analyser, gate: float = GATE) -> None:
        pack = analyser.pack
        self.analyser, self._gate = analyser, gate
        self._network, self._merge_pairs = pack.network, pack.merge_pairs
        self._recent, self.reader = Recent(analyser), pack.reader
        # A thread takes one of these away while it works with it.
        self._gates: list[Gate] = []
        self._phrasings = [Phrasing(pack)]

    def line(self, tokens: Sequence[str], earlier: Line | None = None) -> Line:
        line = Line(self._recent.analyses(tokens if type(tokens) is list else list(tokens)))
        if earlier is not None and earlier.length == line.length:
            line.earlier = earlier
            if line.reads_as(earlier, 0, line.length):
                line.reading = earlier.reading
        return line

    def sites(self, line: Line) -> list[Site]:
        self.find_sites([line])
        return line.sites

    def find_sites(self, lines: list[Line]) -> None:
        """Give each line its sites that have a contender, a merge before its first word."""
        try:
            gate = self._gates.pop()
        except IndexError:
            gate = Gate(self._network, self._gate)
        for line in lines:
            self._expect(line)
        for line in lines:
            token = line.at(0)
            for start in range(line.length):
                following = line.at(start + 1)
                if self._may_merge(token, following):
                    pair = self.analyser.pair(token.word, following.word)
                    _place(pair, line, start, start + 2, gate)
                _place(token, line, start, start + 1, gate)
                token = following
        gate.flush()
        self._gates.append(gate)
        for line in lines:
            line.sites = [site for site in line.places if site is not None and site.contenders]
            line.earlier = None

    def _expect(self, line: Line) -> None:
        """Send for what each token will need, so that the waits for memory overlap."""
        before = EDGE
        for token in line.tokens:
            self._network.expect_neighbour(token.reading.id)
            self._merge_pairs.expect(hashes.pair_hash(before.word.hash, token.word.hash))
            primitives.prefetch_object(token.rivals)
            before = token

    def _may_merge(self, first: Analysis, second: Analysis) -> bool:
        """Whether the two are a merge pair, as they are typed or with a rival in place of one."""
        if not first.is_word or not second.is_word:
            return False
        if self._is_merge_pair(first.word, second.word):
            return True
        if min(first.word.length, second.word.length) < SHORTEST_PART:
            return False
        for rival in first.rivals:
            if self._is_merge_pair(rival.word, second.word):
                return True
        for rival in second.rivals:  # noqa: SIM110
            if self._is_merge_pair(first.word, rival.word):
                return True
        return False

    def _is_merge_pair(self, first: Word, second: Word) -> bool:
        return self._merge_pairs.find(hashes.pair_hash(first.hash, second.hash)) >= 0

    def score_ngrams(self, site: Site, line: Line) -> None:
        if site.has_ngrams:
            return
        try:
            phrasing = self._phrasings.pop()
        except IndexError:
            phrasing = Phrasing(self.analyser.pack)
        start, end = site.start, site.end
        phrasing.around(line.at(start - 2), line.at(start - 1), line.at(end), line.at(end + 1))
        phrasing.expect(site.typed.word)
        for contender in site.contenders:
            phrasing.expect(contender.rival.word)
        site.ngrams = phrasing.score(site.typed.word)
        for contender in site.contenders:
            contender.ngrams = phrasing.score(contender.rival.word)
        site.has_ngrams = True
        self._phrasings.append(phrasing)

    def expect_reader(self, site: Site, line: Line) -> Reading:
        """The line's reading, told that it must reach the site. The pack must have a reader."""
        if line.reading is None:
            assert self.reader is not None
            ids = [token.reading.reader_id(self.reader) for token in line.tokens]
            line.reading = Reading(self.reader, ids)
        line.reading.expect(site.start, site.end)
        return line.reading

    def score_reader(self, site: Site, line: Line) -> None:
        """Give each contender the log10 of how much better it fits than the typed word, whatever
        their frequencies. The reader has no opinion on a phrase that it does not know."""
        reader, typed = self.reader, site.typed.word
        if reader is None:
            return
        reading = self.expect_reader(site, line)
        own = _reader_fit(reader, reading, site, typed)
        for contender in site.contenders:
            word = contender.rival.word
            if _is_read(reader, typed) and _is_read(reader, word):
                contender.reader = _reader_fit(reader, reading, site, word) - own


def _place(typed: Analysis, line: Line, start: int, end: int, gate: Gate) -> None:
    """Give `line` a site here if there are rivals: the earlier one, or else a new one."""
    if not typed.rivals:
        return
    earlier, place = line.earlier, 2 * start + (1 if end == start + 1 else 0)
    if (
        earlier is not None
        and line.at(start) is earlier.at(start)
        and line.at(end - 1) is earlier.at(end - 1)
        and line.reads_as(earlier, start - WINDOW, end + WINDOW)
    ):
        line.places[place] = earlier.places[place]
    else:
        site = line.places[place] = new_site(typed, start, end)
        gate.enter(site, line)


def _is_read(reader: SentenceReader, word: Word) -> bool:
    return not word.spaced or reader.knows(word.text)


def _reader_fit(reader: SentenceReader, reading: Reading, site: Site, word: Word) -> float:
    row = word.reader_id(reader)
    return reading.score(site.start, site.end, row) - reader.prior(row)


def _odds(site: Site, rival: Rival, fit: float) -> float:
    """A first guess at the log10 odds, in which a listed or respaced rival has a head start."""
    own = primitives.single(site.typed.word.frequency + site.network)
    return rival.prior + fit - own + (1 if rival.sources & LISTED or _respaces(site, rival) else 0)


def _respaces(site: Site, rival: Rival) -> bool:
    return rival.word.spaced or site.typed.word.spaced
