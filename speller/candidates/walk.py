"""Walk the letter trie for the words near a typed one. Start at `within` or `likeliest`.

A Levenshtein automaton runs along each path, in bits: bit i of the state for d edits says that the
path so far is within d edits of the first i letters typed (Wu and Manber 1992). Each node knows the
commonest word below it, so a branch is left as soon as nothing in it could be common enough.
The walk goes breadth first, so that each node is fetched from memory long before it is needed.
The last edit is made only where the rest of the typed word could end a word (`pack.endings`).
"""

from __future__ import annotations

from collections.abc import Sequence

from speller.candidates.alignment import Alignment, Letters
from speller.kernel import primitives
from speller.pack.letters import LetterTrie
from speller.text.case import strip_accents

_LEVELS = 4  # of edits: none to three
_DEEPEST, _MOST_CHILDREN = 64, 256
# A step of the queue: its node, its depth and edits with the step before it, and then for each
# number of edits the automaton's state and the places where a swap has begun.
_NODE, _FROM, _STATES = 0, 1, 2
_ONE, _AN_EDIT = 1, 1 << 8
_FIRST_ACCENTED = 0xC0
_BARE = [ord(strip_accents(chr(code))) for code in range(256)]
# The memory of finished queues. A list hands each to one thread at a time.
_SPARE_ROOMS: list[bytearray] = []


class Match:
    """A word of the trie. `frequency` and `cost` are in Zipf units."""

    def __init__(self, word: str, distance: int, frequency: int, cost: int) -> None:
        self.word, self.distance, self._prior = word, distance, frequency - cost
        self.frequency, self.cost = frequency / 10, cost / 10


class Edits:
    """How far a search goes, and where. These limits let the walk skip most of the trie.

    A word at distance d costs at least `costs[d]`, of one to four that do not fall. It has `fewest`
    edits or more: none in its first `kept` letters, and at most one in its first `head`.
    """

    def __init__(
        self, costs: Sequence[float], *, fewest: int = 0, kept: int = 0, head: int = 0
    ) -> None:
        if not 0 <= fewest < len(costs) <= _LEVELS:
            raise ValueError("a search takes one to four distances")
        self.fewest, self.most, self.kept, self.head = fewest, len(costs) - 1, kept, head
        self.tenths = [0] * 4
        for edits in range(len(costs)):
            # A path with too few edits is followed only towards words that can pay for enough.
            self.tenths[edits] = primitives.nearest(10 * costs[max(edits, fewest)])


def within(trie: LetterTrie, word: str, edits: Edits, loose: bool, least: float = 0) -> list[Match]:
    """Each word whose frequency less the cost of its distance is at least `least`.

    The distance is Levenshtein's; if `loose`, accents are free and a swap is one edit.
    """
    walk = _Walk(trie, Letters(word), edits, loose)
    walk.bar = primitives.nearest(10 * least)
    return walk.run(edits.most)


def likeliest(
    trie: LetterTrie, typed: Alignment, edits: Edits, least: float, margin: float, limit: int
) -> list[Match]:
    """The `limit` other words, at a loose distance, whose frequency less cost is highest: at least
    `least`, and within `margin` of the very best."""
    walk = _Walk(trie, typed.typed, edits, True)
    walk.alignment, walk.limit = typed, limit
    walk.margin = primitives.nearest(10 * margin)
    walk.least = walk.bar = primitives.nearest(10 * least)
    if not edits.fewest:
        walk.run(0)  # a word that differs only in accents is found at once, and raises the bar
    return [match for match in walk.run(edits.most) if match._prior >= walk.least]


class _Walk:
    """One search. A word counts if its frequency less the cost of its distance reaches `bar`."""

    def __init__(self, trie: LetterTrie, typed: Letters, edits: Edits, loose: bool) -> None:
        self._trie, self._typed, self._edits, self._loose = trie, typed, edits, loose
        self.alignment: Alignment | None = None
        self.bar = self.least = self.margin = self.limit = 0
        self._path = Letters("")
        self._costs = self._edits.tenths
        self._goal = _ONE << self._typed.length
        self._tails_after = [0] * 32
        self._places = [0] * 256  # by letter, where it was typed
        for i in range(1, self._typed.length + 1):
            self._places[self._typed.bare[i] if loose else self._typed.written[i]] |= _ONE << i
        for code in range(_FIRST_ACCENTED, 256 if loose else 0):
            self._places[code] = self._places[_BARE[code]]

    def run(self, last: int) -> list[Match]:
        """The matches within `last` edits, which are best first if there is an alignment."""
        self._last, self._size = last, _STATES + 2 * (last + 1)
        self._found: list[Match] = []
        self._read_endings()
        room = _take_room()
        self._queue = primitives.uint64s(room)
        self._queue[_NODE], self._queue[_FROM] = self._trie.root, 0
        for edits in range(last + 1):
            self._queue[_STATES + 2 * edits] = ((2 << edits) - 1) & (2 * self._goal - 1)
            self._queue[_STATES + 2 * edits + 1] = 0
        step, self._end = 0, self._size if self._typed.fits else 0
        while step < self._end:
            if 8 * (self._end + _MOST_CHILDREN * self._size) > len(room):
                room = room * 2
                self._queue = primitives.uint64s(room)
            if step:
                self._advance(step)
            if self._queue[step + _STATES + 2 * last] & self._goal:
                self._report(step)
            self._branch(step)
            step += self._size
        _SPARE_ROOMS.append(room)
        return self._found

    def _read_endings(self) -> None:
        """Find where the last edit could lie. Bit i stands for the letters typed after the i-th:
        `_tails` has those that end a word, and `_tails_after` those that do so after a letter."""
        endings, indexed = self._trie.endings, self._last > 0 and self._trie.endings is not None
        self._tails = self._goal if indexed else 2 * self._goal - 1
        for letter in range(32):
            self._tails_after[letter] = 0 if indexed else self._tails
        if endings is None or not indexed:
            return
        key = endings.empty(self.bar + self._costs[self._last])
        for i in range(self._typed.length, -1, -1):
            before = endings.letters_before(key)
            for letter in range(32):
                self._tails_after[letter] |= (before >> letter & 1) << i
            if not (i and before >> (self._typed.bare[i] & 31) & 1):
                break
            self._tails |= _ONE << i - 1
            key = endings.longer(key, self._typed.bare[i])

    def _advance(self, step: int) -> None:
        """Take the automaton of the step before over this one's letter."""
        queue, parent = self._queue, self._queue[step + _FROM] >> 16
        places = self._places[queue[step + _NODE] & 255]
        inside, may_swap = 2 * self._goal - 1, places if self._loose else 0
        fewer = state = 0  # the parent's state and this step's, with one edit less
        spent = queue[step + _FROM] >> 8 & 255
        for edits in range(max(0, spent - 1), self._last + 1):  # the states below are empty
            at = _STATES + 2 * edits
            before, swapped = queue[parent + at], queue[parent + at + 1] & places << 1
            state = inside & (before << 1 & places | fewer | (fewer | state) << 1 | swapped)
            queue[step + at], queue[step + at + 1] = state, fewer << 2 & may_swap
            fewer = before

    def _branch(self, step: int) -> None:
        """Queue the children that could lead to a match."""
        queue, nodes = self._queue, self._trie.nodes
        node = queue[step + _NODE]
        depth, spent = queue[step + _FROM] & 255, queue[step + _FROM] >> 8 & 255
        at = step + _STATES + 2 * spent
        wanted = queue[at] << 1 | queue[at + 1] >> 1
        allowed = 0 if depth < self._edits.kept else 1 if depth < self._edits.head else self._last
        may_edit = spent < min(allowed, self._last)
        floor = self.bar + self._costs[spent] if depth < _DEEPEST else 256
        floor_if_wrong = self.bar + self._costs[spent + 1] if may_edit else 256
        # Where an edit leads: with any letter, and with a typed one (after an extra one or a swap).
        by_any = by_typed = 0
        if may_edit:
            by_any = queue[at] | queue[at] << 1
            by_typed = (queue[at + 2] << 1 | queue[at] << 2) & self._tails
            by_typed |= (queue[at + 3] & self._tails) >> 1
        is_last = spent + 1 == self._last
        origin = step << 16 | spent << 8 | depth + 1
        for index in range(node >> 32, (node >> 32) + (node >> 24 & 255)):
            child = nodes[index]
            best = child >> 16 & 255
            if best < floor:
                break  # children come commonest first
            if self._places[child & 255] & wanted:
                self._push(child, origin)
            elif best >= floor_if_wrong and (
                not is_last
                or self._tails_after[_BARE[child & 255] & 31] & by_any
                or self._places[child & 255] & by_typed
            ):
                self._push(child, origin + _AN_EDIT)

    def _push(self, node: int, origin: int) -> None:
        primitives.prefetch(self._trie.nodes, node >> 32)
        self._queue[self._end + _NODE], self._queue[self._end + _FROM] = node, origin
        self._end += self._size

    def _report(self, step: int) -> None:
        """Take the word that ends at a step, if there is one and it is common enough."""
        queue, path = self._queue, self._path
        length, distance = queue[step + _FROM] & 255, queue[step + _FROM] >> 8 & 255
        frequency = queue[step + _NODE] >> 8 & 255
        while not queue[step + _STATES + 2 * distance] & self._goal:
            distance += 1
        if distance < self._edits.fewest or frequency < max(1, self.bar + self._costs[distance]):
            return
        for place in range(length, 0, -1):
            path.put(place, queue[step + _NODE] & 255)
            step = queue[step + _FROM] >> 16
        path.end_at(length)
        if self.alignment is None:
            self._found.append(Match(path.text(), distance, frequency, 0))
            return
        cost = max(self.alignment.tenths(path), self._costs[distance])
        if frequency - cost >= self.bar and (word := path.text()) != self.alignment.word:
            self._keep(Match(word, distance, frequency, cost))

    def _keep(self, latest: Match) -> None:
        found, place = self._found, 0
        for match in found:
            if match._prior > latest._prior or (
                match._prior == latest._prior and match.word < latest.word
            ):
                place += 1
        found.insert(place, latest)
        del found[self.limit :]
        self.least = max(self.least, latest._prior - self.margin)
        match = found[-1]
        self.bar = max(self.least, match._prior if len(found) == self.limit else self.bar)


def _take_room() -> bytearray:
    try:
        return _SPARE_ROOMS.pop()
    except IndexError:
        return bytearray(1 << 16)
