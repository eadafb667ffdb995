"""Align a typed word with what may be meant, under a noisy channel. Start at `Alignment`.

Words are Latin-1 and at most 60 letters long. Inside this module and `walk`, costs and frequencies
are whole tenths of a Zipf unit, so that sums are exact.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from numpy.typing import NDArray

from speller.kernel import characters, primitives
from speller.text.case import strip_accents

_LONGEST = 60
_UNREACHABLE = 999
_CHAINS = 33
_BARE = [ord(strip_accents(chr(code))) for code in range(256)]


class Letters:
    """A word's codes as written and without accents, from index 1, between zeros."""

    def __init__(self, word: str) -> None:
        self.written = [0] * 68
        self.bare = [0] * 68
        self.length = 0
        self.fits = self._read(word)

    def _read(self, word: str) -> bool:
        for letter in word:
            if self.length == _LONGEST or ord(letter) > 255:
                return False
            self.length += 1
            self.put(self.length, ord(letter))
        return True

    def put(self, place: int, code: int) -> None:
        self.written[place] = code
        self.bare[place] = _BARE[code]

    def end_at(self, length: int) -> None:
        self.length = length
        self.bare[length + 1] = 0

    def become(self, other: Letters) -> int:
        """Take the other's letters, and say how many at the start were the same, accents apart."""
        shared, shorter = 0, min(self.length, other.length)
        while shared < shorter and self.bare[shared + 1] == other.bare[shared + 1]:
            shared += 1
        for i in range(1, other.length + 1):
            self.put(i, other.written[i])
        self.end_at(other.length)
        return shared

    def ends_with(self, end: int, part: Letters) -> bool:
        if part.length > end:
            return False
        for k in range(1, part.length + 1):
            if self.bare[end - part.length + k] != part.bare[k]:
                return False
        return True

    def accents_beyond(self, other: Letters) -> int:
        """How many of this word's accented letters the other lacks."""
        count = 0
        for i in range(1, self.length + 1):
            code = self.written[i]
            if code != self.bare[i] and self._count(code, i) > other._count(code, other.length):
                count += 1
        return count

    def _count(self, code: int, end: int) -> int:
        count = 0
        for i in range(1, end + 1):
            count += 1 if self.written[i] == code else 0
        return count

    def text(self) -> str:
        return characters.latin1(self.written, 1, self.length + 1)


class Rule:
    """Writers type `typed` for `meant` before the letters of `following` ("$" is the end, "" any),
    and if `initial` only at the start of a word."""

    def __init__(self, meant: str, typed: str, following: str, initial: bool, cost: int) -> None:
        self.meant, self.typed = Letters(meant), Letters(typed)
        self.initial, self.cost = initial, cost
        self._following = [False] * 256
        for code in following.replace("$", "\0").encode("latin-1") or range(256):
            self._following[code] = True

    def holds(self, meant: Letters, end: int) -> bool:
        return (
            self._following[meant.bare[end + 1]]
            and (not self.initial or end == self.meant.length)
            and meant.ends_with(end, self.meant)
        )


class Channel:
    """How unlikely each slip is. Letters are compared without accents, which are charged apart.

    The tables go by Latin-1 code: `substitution[typed, meant]`, `insertion[typed, its neighbour]`
    and `deletion[meant]`. A slip on the first letter costs `initial` more.
    """

    def __init__(
        self,
        substitution: NDArray[Any],
        insertion: NDArray[Any],
        deletion: NDArray[Any],
        rules: Iterable[Rule],
        *,
        transposition: int,
        initial: int,
        missing_accent: int,
        spurious_accent: int,
    ) -> None:
        self._tables = substitution, insertion, deletion
        self.substitution = primitives.uint8s(substitution)
        self.insertion = primitives.uint8s(insertion)
        self.deletion = primitives.uint8s(deletion)
        self.transposition, self.initial = transposition, initial
        self.missing_accent, self.spurious_accent = missing_accent, spurious_accent
        # The rules that type letters, by the last of them. Those that drop letters fit any word.
        self.rules: list[list[Rule]] = [[] for _ in range(256)]
        self.drops: list[_Use | None] = [None] * _CHAINS
        for rule in rules:
            self._file(rule)

    def _file(self, rule: Rule) -> None:
        if rule.typed.length:
            self.rules[rule.typed.bare[rule.typed.length]].append(rule)
        else:
            _chain(self.drops, rule, 0)


class _Use:
    """A rule whose typed letters end at `end` of the typed word, in a chain of such."""

    rule: Rule
    end: int
    next: _Use | None


def _chain(chains: list[_Use | None], rule: Rule, end: int) -> None:
    """Put a use first in the chain for the last letter meant, or in chain 0 if none is."""
    place = _place(rule.meant.bare[rule.meant.length]) if rule.meant.length else 0
    use = _Use.__new__(_Use)
    use.rule, use.end, use.next = rule, end, chains[place]
    chains[place] = use


def _place(letter: int) -> int:
    return 1 + (letter & 31)


class Alignment:
    """A typed word, made ready to be compared with many others. It serves one thread."""

    def __init__(self, word: str, channel: Channel) -> None:
        self.word, self.typed, self._channel = word, Letters(word), channel
        self._extra = [0] * 68
        self._latest: Letters | None = None

    def _prepare(self, typed: Letters, channel: Channel) -> Letters:
        """Find the rules that could have given the typed letters, and what each costs if extra."""
        # The table has a column for each of up to 64 letters meant, and a row for each one typed.
        self._rows = typed.length + 1
        self._room = bytearray(4 * 65 * self._rows)
        self._table = primitives.int32s(self._room)
        self._uses = channel.drops[:]
        for i in range(typed.length, 0, -1):
            rules = channel.rules[typed.bare[i]]
            for rule in rules:
                if typed.ends_with(i, rule.typed):
                    _chain(self._uses, rule, i)
            row = typed.bare[i] << 8
            self._extra[i] = min(
                channel.insertion[row + typed.bare[i - 1]],
                channel.insertion[row + typed.bare[i + 1]],
            )
        return Letters("")

    def cost(self, meant: str) -> float:
        """The cost, in Zipf units, of the cheapest slips that turn `meant` into the typed word."""
        letters = Letters(meant)
        return (self.tenths(letters) if letters.fits and self.typed.fits else _UNREACHABLE) / 10

    def tenths(self, meant: Letters) -> int:
        typed, channel = self.typed, self._channel
        # Who drops one accent drops the next, and a wrong accent is one mistake, not two.
        accents = typed.accents_beyond(meant) * channel.spurious_accent
        if not accents and meant.accents_beyond(typed):
            accents = channel.missing_accent
        if typed.length == meant.length and typed.ends_with(typed.length, meant):
            return accents
        if self._latest is None:  # many a word is never compared with another
            self._latest = self._prepare(typed, channel)
        shared = self._latest.become(meant)
        if not shared:
            self._table[0] = 0
            for i in range(1, typed.length + 1):
                self._table[i] = _UNREACHABLE << 10
            self._add_letters(meant, 0)
        # The columns of a shared start still hold, but for the last: a rule looks one letter on.
        for j in range(max(1, shared), meant.length + 1):
            self._slip(meant, j)
            self._respell(meant, j)
            self._add_letters(meant, j)
        return accents + self._table[meant.length * self._rows + typed.length]

    def _slip(self, meant: Letters, j: int) -> None:
        """Fill the column of the first `j` letters meant, where the last is kept or mistyped."""
        channel, table, a, b = self._channel, self._table, self.typed.bare, meant.bare
        column, letter = j * self._rows, b[j]
        dropped, first = channel.deletion[letter], channel.initial if j == 1 else 0
        table[column] = table[column - self._rows] + dropped + channel.initial
        for i in range(1, self.typed.length + 1):
            slip = 0 if a[i] == letter else channel.substitution[a[i] << 8 | letter] + first
            best = min(
                table[column - self._rows + i - 1] + slip, table[column - self._rows + i] + dropped
            )
            if a[i - 1] == letter and i > 1 and j > 1 and a[i] == b[j - 1]:
                best = min(best, table[column - 2 * self._rows + i - 2] + channel.transposition)
            table[column + i] = best

    def _respell(self, meant: Letters, j: int) -> None:
        use = self._uses[_place(meant.bare[j])]
        while use is not None:
            rule = use.rule
            if rule.holds(meant, j):
                for i in range(use.end, (use.end or self.typed.length) + 1):
                    self._apply(rule, j, i)
            use = use.next

    def _add_letters(self, meant: Letters, j: int) -> None:
        """What adds letters reads its own column, so it goes last, from top to bottom."""
        table, column, first = self._table, j * self._rows, 0 if j else self._channel.initial
        use = self._uses[0]
        for i in range(1, self.typed.length + 1):
            added = table[column + i - 1] + self._extra[i] + first
            table[column + i] = min(table[column + i], added)
            while use is not None and use.end <= i:
                if use.rule.holds(meant, j):
                    self._apply(use.rule, j, i)
                use = use.next

    def _apply(self, rule: Rule, j: int, i: int) -> None:
        before = self._table[(j - rule.meant.length) * self._rows + i - rule.typed.length]
        self._table[j * self._rows + i] = min(self._table[j * self._rows + i], before + rule.cost)
