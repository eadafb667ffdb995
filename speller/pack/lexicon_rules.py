"""Words known by rule: attached pronouns, diminutives, prefixed words and hyphen compounds.

A rule takes a word apart and asks whether what is left is a *host* of the right class: the ending
`á-lo` stands for `ar` on an infinitive, so `formatá-lo` is right because `formatar` is one. A host
need not be a word (`cómpra`, in `cómpramelo`). Start at `Rules.derivations`.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

FREE = "free"
"""The host class of the words that may take a prefix or be part of a hyphen compound."""

PREFIX_COST = 2.5
COMPOUND_COST = 2.5


class Ending(NamedTuple):
    """A word in `ending` is right if, with `base` in its place, it is of the class `host`."""

    ending: str
    base: str
    host: str
    cost: float = 2.0  # how much rarer than its host such a word is, in Zipf
    condition: str = ""  # a regular expression that must be found in the host


class Prefix(NamedTuple):
    """`prefix` may stand before a free word whose start matches the regular expression `before`."""

    prefix: str
    before: str = ""


class Reading:
    """One way to read a word: an affix on `host`, which must be of the class with this `bit`."""

    def __init__(self, host: str, bit: int, cost: float) -> None:
        self.host, self.bit, self.cost = host, bit, cost


class Rules:
    """A language's endings and prefixes, indexed to dismiss most words in a few steps."""

    def __init__(self, endings: Iterable[Ending], prefixes: Iterable[Prefix], classes: list[str]):
        bits = {name: 1 << place for place, name in enumerate(classes)}
        self.free = bits[FREE]
        # Every tail of an ending is a key, so a walk from the last letter knows when to stop.
        self._endings: dict[str, list[tuple[str, int, float, re.Pattern[str] | None]]] = {}
        for ending, base, host, cost, condition in endings:
            if ending not in self._endings:
                for start in range(len(ending)):
                    self._endings.setdefault(ending[start:], [])
            pattern = re.compile(condition) if condition else None
            self._endings[ending].append((base, bits[host], cost, pattern))
        self._prefixes: dict[str, list[tuple[str, re.Pattern[str]]]] = {}  # by first letter
        bare = set()
        for prefix, before in prefixes:
            self._prefixes.setdefault(prefix[:1], []).append((prefix, re.compile(before)))
            bare.add(prefix.rstrip("-"))
        self._bare: dict[str, list[str]] = {}  # likewise
        for prefix in sorted(bare):
            # `antir` is `anti` before a doubled r, and no prefix of its own.
            if prefix[:-1] not in bare:
                self._bare.setdefault(prefix[:1], []).append(prefix)
        # The last three letters of a word that an ending may fit, and the first of a prefixed one.
        self._last = _marks([ending[::-1] for ending, rules in self._endings.items() if rules])
        self._first = _marks([prefix for group in self._prefixes.values() for prefix, _ in group])

    def may_derive(self, word: str) -> bool:
        """False only if there are no `derivations`, which it tells much sooner."""
        n = len(word)
        return (
            n < 3
            or self._last[_place(word[n - 1], word[n - 2], word[n - 3])] > 0
            or self._first[_place(word[0], word[1], word[2])] > 0
        )

    def prefixes_of(self, word: str) -> list[str]:
        starts = self._bare.get(word[:1], [])
        return [start for start in starts if word.startswith(start) and len(word) > len(start) + 2]

    def derivations(self, word: str) -> list[Reading]:
        found: list[Reading] = []
        if not self.may_derive(word):
            return found
        for start in range(len(word) - 1, 0, -1):
            rules = self._endings.get(word[start:])
            if rules is None:
                break
            for base, bit, cost, condition in rules:
                host = word[:start] + base
                if condition is None or condition.search(host):
                    found.append(Reading(host, bit, cost))
        for prefix, before in self._prefixes.get(word[:1], []):
            if word.startswith(prefix) and before.match(word, len(prefix)):
                found.append(Reading(word[len(prefix) :], self.free, PREFIX_COST))
        return found


def _marks(starts: list[str]) -> bytes:
    """A 1 at the `_place` of any three letters that agree with one of `starts`."""
    marks = bytearray(1 << 15)
    for start in starts:
        padded, span = start + "\0\0\0", 1 << 5 * max(0, 3 - len(start))
        first = _place(padded[0], padded[1], padded[2])
        marks[first : first + span] = b"\1" * span
    return bytes(marks)


def _place(first: str, second: str, third: str) -> int:
    return (ord(first) & 31) << 10 | (ord(second) & 31) << 5 | ord(third) & 31
