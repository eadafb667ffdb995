"""The kernel in plain Python: the compiled twin's definition, test oracle and fallback.

Words are Latin-1 strings of at most `MAX_LENGTH` letters. Frequencies (Zipf) and costs (-log10 of
a probability) are whole tenths, so that a candidate's score is its frequency less its cost.
"""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from speller.text.case import strip_accents

MAX_LENGTH = 60
UNREACHABLE = 999

# (meant, typed, the letters that may follow with "$" for the end or "" for any, initial, cost)
Rule = tuple[str, str, str, bool, int]


def _fits(word: str) -> bool:
    return len(word) <= MAX_LENGTH and max(word, default="a") <= "\xff"


class Channel:
    """How unlikely it is that a writer who means one word types another.

    Letters are compared without accents, which are charged apart. The tables are indexed by
    Latin-1 code: `substitution[typed, meant]`, `insertion[typed, its neighbour]` and
    `deletion[meant]`. A slip on the first letter costs `initial` more.
    """

    def __init__(
        self,
        substitution: NDArray[np.uint8],
        insertion: NDArray[np.uint8],
        deletion: NDArray[np.uint8],
        rules: Sequence[Rule],
        transposition: int,
        initial: int,
        missing_accent: int,
        spurious_accent: int,
    ) -> None:
        self._substitution: list[list[int]] = substitution.tolist()
        self._insertion: list[list[int]] = insertion.tolist()
        self._deletion: list[int] = deletion.tolist()
        self._rules = list(rules)
        self._transposition = transposition
        self._initial = initial
        self._missing_accent = missing_accent
        self._spurious_accent = spurious_accent

    def cost(self, typed: str, meant: str) -> int:
        """The cost of the cheapest slips and misspellings that turn `meant` into `typed`."""
        if not (_fits(typed) and _fits(meant)):
            return UNREACHABLE
        missing, spurious = _accent_differences(typed, meant)
        # Who drops one accent drops the next, and a wrong accent is one mistake, not two.
        accents = spurious * self._spurious_accent or (missing > 0) * self._missing_accent
        return accents + self._align(strip_accents(typed), strip_accents(meant))

    def _align(self, typed: str, meant: str) -> int:
        a, b = [0, *map(ord, typed), 0], [0, *map(ord, meant)]
        usable = [rule for rule in self._rules if rule[0] in meant and rule[1] in typed]
        rules = [
            [
                (len(source), target, cost)
                for source, target, following, initial, cost in usable
                if meant.endswith(source, 0, j)
                and (not following or (meant[j : j + 1] or "$") in following)
                and (not initial or j == len(source))
            ]
            for j in range(len(meant) + 1)
        ]
        table = [[0] * len(b) for _ in range(len(typed) + 1)]
        for i, row in enumerate(table):
            extra = min(self._insertion[a[i]][a[i - 1]], self._insertion[a[i]][a[i + 1]])
            for j in range(i == 0, len(b)):
                ways = [
                    table[i - len(target)][j - length] + cost
                    for length, target, cost in rules[j]
                    if typed.endswith(target, 0, i)
                ]
                if i:
                    ways.append(table[i - 1][j] + extra + (j == 0) * self._initial)
                if j:
                    ways.append(row[j - 1] + self._deletion[b[j]] + (i == 0) * self._initial)
                if i and j:
                    slip = self._substitution[a[i]][b[j]] + (j == 1) * self._initial
                    ways.append(table[i - 1][j - 1] + (a[i] != b[j]) * slip)
                if i > 1 and j > 1 and a[i] == b[j - 1] and a[i - 1] == b[j]:
                    ways.append(table[i - 2][j - 2] + self._transposition)
                row[j] = min(ways)
        return table[-1][-1]

    def compare(self, typed: str, meant: str) -> tuple[int, int, int, int, int, int]:
        """What differs: the accent-blind distance with transposition, the missing and spurious
        accents, the lengths of the common start and end, and a hash of the part between them."""
        from rapidfuzz.distance import OSA, Postfix, Prefix

        if not (_fits(typed) and _fits(meant)):
            return MAX_LENGTH, 0, 0, 0, 0, 0
        a, b = strip_accents(typed), strip_accents(meant)
        distance = OSA.distance(a, b)
        if not distance:
            a, b = typed, meant
        start = Prefix.similarity(a, b)
        end = Postfix.similarity(a[start:], b[start:])
        edit = int(end == 0)
        for letter in f"{a[start : len(a) - end]}>{b[start : len(b) - end]}":
            edit = (edit * 1000003 + ord(letter)) & 0xFFFFFFFF
        return distance, *_accent_differences(typed, meant), start, end, edit


def _accent_differences(typed: str, meant: str) -> tuple[int, int]:
    has, needs = (Counter(c for c in word if c != strip_accents(c)) for word in (typed, meant))
    return (needs - has).total(), (has - needs).total()


class Trie:
    """A trie of words with their frequencies, as `pack/letters.py` lays it out."""

    def __init__(self, nodes: NDArray[np.uint64]) -> None:
        self._nodes = nodes.data

    def search(self, word: str, floors: Sequence[int], loose: bool) -> list[tuple[str, int, int]]:
        """Each (word, distance, frequency) with a frequency of at least `floors[distance]`.

        `floors` holds one to four values that do not fall. The distance is Levenshtein's; if
        `loose`, accents are free and swapping two letters is one edit.
        """
        return self._walk(word, floors, loose, 0)

    def likeliest(
        self,
        word: str,
        channel: Channel,
        edit_costs: Sequence[int],
        least: int,
        margin: int,
        limit: int,
        head: int,
    ) -> list[tuple[str, int, int]]:
        """The best other (word, cost, frequency) that score `least` or more, and come within
        `margin` of the very best.

        A word at loose distance d costs at least `edit_costs[d]`, and has at most one edit in its
        first `head` letters. Both limits let the walk skip most of the trie.
        """
        found = [
            (other, max(channel.cost(word, other), edit_costs[distance]), frequency)
            for other, distance, frequency in self._walk(
                word, [least + cost for cost in edit_costs], True, head
            )
            if other != word
        ]
        least = max([least, *(frequency - cost - margin for _, cost, frequency in found)])
        found.sort(key=lambda match: match[1] - match[2])
        return [match for match in found[:limit] if match[2] - match[1] >= least]

    def _walk(
        self, word: str, floors: Sequence[int], loose: bool, head: int
    ) -> list[tuple[str, int, int]]:
        if not _fits(word):
            return []
        # A Levenshtein automaton in bits: bit i of states[d] says that the path so far is within
        # d edits of word[:i] (Wu and Manber 1992).
        letters = [chr(code) for code in range(256)]
        spelling, plain = ("".join(map(strip_accents, x)) if loose else x for x in (word, letters))
        places: Counter[str] = Counter()
        for i, letter in enumerate(spelling):
            places[letter] |= 2 << i
        masks = [places[letter] for letter in plain]
        goal = 1 << len(word)
        inside = 2 * goal - 1
        found = []

        def walk(node: int, path: str, states: list[int], swaps: list[int]) -> None:
            first = node >> 32
            for child in self._nodes[first : first + (node >> 24 & 255)]:
                mask, own, best = masks[child & 255], child >> 8 & 255, child >> 16 & 255
                after = [states[0] << 1 & mask]
                for d in range(1, len(floors)):
                    edited = states[d - 1] | (states[d - 1] | after[-1]) << 1
                    after.append((states[d] << 1 & mask | edited | swaps[d] & mask << 1) & inside)
                spent = after.count(0)
                if not after[-1] or best < floors[spent] or (spent > 1 and len(path) < head):
                    continue
                spelt = path + letters[child & 255]
                if own and after[-1] & goal:
                    distance = sum(not state & goal for state in after)
                    if own >= floors[distance]:
                        found.append((spelt, distance, own))
                walk(child, spelt, after, [0, *(loose * (state << 2 & mask) for state in states)])

        start = [((2 << d) - 1) & inside for d in range(len(floors))]
        walk(self._nodes[len(self._nodes) - 1], "", start, [0] * len(floors))
        return found


def sum_trees(
    nodes: NDArray[Any], roots: NDArray[np.int32], depths: NDArray[np.int32], rows: NDArray[Any]
) -> NDArray[np.int64]:
    """For each row of float32 features, the sum of the leaf that it reaches in each tree.

    A node's children are `left` and the node after it. A leaf is its own `left`.
    """
    totals = np.zeros(len(rows), np.int64)
    feature, threshold, left = (nodes[name].copy() for name in ("feature", "threshold", "left"))
    for start in range(0, len(rows), 512):
        block = rows[start : start + 512]
        at = np.tile(roots, (len(block), 1))
        for _ in range(depths.max(initial=0)):
            at = left[at] + (np.take_along_axis(block, feature[at], axis=1) > threshold[at])
        totals[start : start + 512] = nodes["value"][at].sum(axis=1)
    return totals


def dense(
    inputs: NDArray[np.int16],
    weights: NDArray[np.int16],
    bias: NDArray[np.int32],
    shift: int,
    low: int,
    high: int,
) -> NDArray[np.int16]:
    """A network layer: `inputs @ weights.T + bias`, shifted right and clipped."""
    # Doubles hold these sums exactly, and multiply far faster than integers do.
    sums = (inputs.astype(np.float64) @ weights.T.astype(np.float64)).astype(np.int64) + bias
    outputs: NDArray[np.int16] = np.clip(sums >> shift, low, high).astype(np.int16)
    return outputs
