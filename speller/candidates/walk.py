"""Walk the letter trie for the words near a typed one. Start at `within` or `likeliest`.

A Levenshtein automaton runs along each path, in bits: bit i of the state for d edits says that the
path so far is within d edits of the first i letters typed (Wu and Manber 1992). Each node knows the
commonest word below it, so a branch is left as soon as nothing in it could be common enough.
"""

from __future__ import annotations

from collections.abc import Sequence

from speller.candidates.alignment import Alignment, Letters
from speller.kernel import primitives
from speller.pack import letters
from speller.pack.letters import LetterTrie
from speller.text.case import strip_accents

_LEVELS = 4  # of edits: none to three
_DEEPEST = 64
_ONE = 1
_FIRST_ACCENTED = 0xC0
_BARE = [ord(strip_accents(chr(code))) for code in range(256)]


class Match:
    """A word of the trie. `frequency` and `cost` are in Zipf units."""

    def __init__(self, word: str, distance: int, frequency: int, cost: int) -> None:
        self.word, self.distance, self._prior = word, distance, frequency - cost
        self.frequency, self.cost = frequency / 10, cost / 10


def within(trie: LetterTrie, word: str, floors: Sequence[float], loose: bool) -> list[Match]:
    """Each word whose frequency is at least `floors[distance]`, of one to four that do not fall.

    The distance is Levenshtein's; if `loose`, accents are free and a swap is one edit.
    """
    return _Walk(trie, Letters(word), floors, loose).run()


def likeliest(
    trie: LetterTrie,
    typed: Alignment,
    edit_costs: Sequence[float],
    least: float,
    margin: float,
    limit: int,
    head: int,
) -> list[Match]:
    """The `limit` other words whose frequency less cost is highest: at least `least`, and within
    `margin` of the very best.

    A word at loose distance d costs at least `edit_costs[d]`, and has at most one edit in its first
    `head` letters. Both limits let the walk skip most of the trie.
    """
    walk = _Walk(trie, typed.typed, edit_costs, True)
    walk.alignment, walk.limit, walk.head = typed, limit, head
    walk.margin = primitives.nearest(10 * margin)
    walk.least = walk.bar = primitives.nearest(10 * least)
    return [match for match in walk.run() if match._prior >= walk.least]


class _Walk:
    """One search. A word at distance d counts if its frequency less `_costs[d]` reaches `bar`."""

    def __init__(
        self, trie: LetterTrie, typed: Letters, costs: Sequence[float], loose: bool
    ) -> None:
        if not 0 < len(costs) <= _LEVELS:
            raise ValueError("a search takes one to four distances")
        self._trie, self._typed, self._loose, self._last = trie, typed, loose, len(costs) - 1
        self.alignment: Alignment | None = None
        self.bar = self.least = self.margin = self.limit = self.head = 0
        self._found: list[Match] = []
        self._path, self._codes = Letters(""), [0] * 68
        self._letter_bits = [0] * 68
        self._costs = [0] * 4
        for edits, cost in enumerate(costs):
            self._costs[edits] = primitives.nearest(10 * cost)
        self._goal = _ONE << self._typed.length
        # By letter, the places where it was typed. By depth and edits, the automaton's states, and
        # the places where a swap has begun.
        self._places = [0] * 256
        self._states = [0] * 264
        self._swaps = [0] * 264

    def run(self) -> list[Match]:
        typed = self._typed
        if typed.fits:
            for i in range(1, typed.length + 1):
                self._places[typed.bare[i] if self._loose else typed.written[i]] |= _ONE << i
                self._letter_bits[i] = letters.letter_bit(typed.written[i])
            for code in range(_FIRST_ACCENTED, 256 if self._loose else 0):
                self._places[code] = self._places[_BARE[code]]
            for edits in range(self._last + 1):
                self._states[edits] = ((2 << edits) - 1) & (2 * self._goal - 1)
            self._descend(self._trie.root, 1, 0)
        return self._found

    def _descend(self, node: int, depth: int, spent: int) -> None:
        """Visit the children of `node`, whose path has already cost `spent` edits."""
        nodes, before = self._trie.nodes, (depth - 1) * _LEVELS + spent
        state, first = self._states[before], node >> 32
        wanted = state << 1 | self._swaps[before] >> 1
        may_edit = spent < self._most_edits(depth)
        # After a wrong letter, which is extra or stands for the next, one of these must follow.
        needed = self._letters_at(state << 1 | state << 2) if may_edit else 0
        for index in range(first, first + (node >> 24 & 255)):
            child = nodes[index]
            best = child >> 16 & 255
            if best < self.bar + self._costs[spent]:
                break  # children come commonest first
            places = self._places[child & 255]
            if places & wanted:
                self._enter(child, depth, spent, places)
            elif may_edit and best >= self.bar + self._costs[spent + 1]:
                ends = child >> 8 & 255 > 0
                goes_on = self._trie.following(index) & needed > 0
                if places or ends or goes_on or self._affords(spent + 2, depth + 1, best):
                    self._enter(child, depth, spent + 1, places)

    def _most_edits(self, depth: int) -> int:
        return min(self._last, 1) if depth <= self.head else self._last

    def _affords(self, edits: int, depth: int, frequency: int) -> bool:
        return edits <= self._most_edits(depth) and frequency >= self.bar + self._costs[edits]

    def _letters_at(self, places: int) -> int:
        found = 0
        for i in range(1, self._typed.length + 1):
            found |= self._letter_bits[i] if places >> i & 1 else 0
        return found

    def _enter(self, node: int, depth: int, spent: int, places: int) -> None:
        """Take the automaton over the letter of `node`, which was typed at `places`."""
        states, swaps, after = self._states, self._swaps, depth * _LEVELS
        before = after - _LEVELS
        primitives.prefetch(self._trie.nodes, node >> 32)
        self._codes[depth] = node & 255
        states[after] = states[before] << 1 & places
        for d in range(1, self._last + 1):
            fewer = states[before + d - 1]
            states[after + d] = (2 * self._goal - 1) & (
                states[before + d] << 1 & places
                | fewer
                | (fewer | states[after + d - 1]) << 1
                | swaps[before + d] & places << 1
            )
            swaps[after + d] = fewer << 2 & places if self._loose else 0
        frequency = node >> 8 & 255
        if frequency and states[after + self._last] & self._goal:
            distance = spent
            while not states[after + distance] & self._goal:
                distance += 1
            if frequency >= self.bar + self._costs[distance]:
                self._report(depth, distance, frequency)
        if node >> 24 & 255 and depth < _DEEPEST:
            self._descend(node, depth + 1, spent)

    def _report(self, length: int, distance: int, frequency: int) -> None:
        path, found = self._path, self._found
        for place in range(1, length + 1):
            path.put(place, self._codes[place])
        path.end_at(length)
        if self.alignment is None:
            found.append(Match(path.text(), distance, frequency, 0))
            return
        cost = max(self.alignment.tenths(path), self._costs[distance])
        prior = frequency - cost
        if prior < self.bar or (word := path.text()) == self.alignment.word:
            return
        place = 0
        for match in found:
            place += 1 if match._prior >= prior else 0
        found.insert(place, Match(word, distance, frequency, cost))
        self.least = max(self.least, prior - self.margin)
        self.bar = max(self.bar, self.least)
        if len(found) >= self.limit:
            del found[self.limit :]
            match = found[self.limit - 1]
            self.bar = max(self.bar, match._prior + 1)
