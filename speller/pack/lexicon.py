"""What a pack knows about each word: whether it is right, may be offered, and how it is used.

A marisa trie numbers the stored strings. Each number leads to a two-byte code, and each code to a
*profile* that many words share. All three are memory-mapped, so opening a lexicon reads almost
nothing. A string that is not stored goes to the rules of `lexicon_rules`. Start at `Lexicon.entry`.
"""

from __future__ import annotations

import json
import re
import struct
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import ClassVar, NamedTuple

import numpy as np

from speller.errors import PackError
from speller.pack.checks import require_below
from speller.pack.lexicon_rules import COMPOUND_COST, Ending, Prefix, Rules
from speller.pack.native import mapped, open_trie

__all__ = ["Entry", "Lexicon"]

WORDS, CODES, PROFILES, RULES = (
    "lexicon.marisa",
    "lexicon.codes",
    "lexicon.profiles",
    "lexicon.json",
)

# Host classes (a bit each); whole Zipf as a host; flags; the three Zipf figures of an `Entry`, in
# steps; capitalised uses, in percent.
PROFILE = struct.Struct("<QBBBBBB")
KNOWN, OFFERED, LISTED, BANNED = 1, 2, 4, 8
STEPS_PER_ZIPF = 20

ATTESTED = 1.5
"""Estimates for forms that no source holds stay below this Zipf frequency."""
RAREST = 0.1


class Entry(NamedTuple):
    """The facts about one lower-case string. Frequencies are Zipf: log10 of uses per billion."""

    known: bool
    """Right as written."""
    offered: bool
    """May be suggested for another word's typo: not a slur, an obscenity or a very rare form."""
    frequency: float
    """As people write it, right or wrong; an estimate under 1.5 for an unattested valid form."""
    edited: float
    """In edited running text alone; 0 if absent."""
    foreign: float
    """In English; 0 if absent."""
    capitalised: float
    """The share of mid-sentence uses with an initial capital; 1 for a name."""
    listed: bool
    """Known from the curated list (loanword, brand, name, acronym), not from the dictionary."""
    derived: bool
    """Known only by rule (attached pronoun, compound, diminutive), not stored."""


UNSEEN = Entry(False, False, 0.0, 0.0, 0.0, 0.0, False, False)


class _Host(NamedTuple):
    frequency: int
    banned: bool


class Lexicon:
    """The word list in a pack's folder. Every method takes words in lower case and NFC."""

    FILES: ClassVar[tuple[str, ...]] = (WORDS, CODES, PROFILES, RULES)

    def __init__(self, folder: Path) -> None:
        self._folder = folder = Path(folder)
        try:
            self._header = json.loads((folder / RULES).read_bytes())
            self._size = int(self._header["valid"])
            self._codes = memoryview(mapped(folder / CODES)).cast("H")
            self._profiles = mapped(folder / PROFILES)
            self._words = open_trie(folder / WORDS)
            profiles = int(self._header["profiles"])
            if (len(self._codes), len(self._profiles)) != (
                len(self._words),
                profiles * PROFILE.size,
            ):
                raise ValueError("its files do not belong together")
            require_below(np.asarray(self._codes), profiles, "a word's code")
        except (OSError, ValueError, TypeError, KeyError, RuntimeError) as error:
            raise _damaged(folder, error) from error
        self._number = self._words.get
        self._entries: list[Entry | None] = [None] * profiles

    def entry(self, word: str) -> Entry:
        """The facts about `word`; all false and zero for a string never seen."""
        try:
            number = self._number(word)
        except UnicodeEncodeError:  # a lone surrogate
            return UNSEEN
        if number is None:
            return self.derive(word)
        code = self._codes[number]
        return self._entries[code] or self._decode(code)

    def __contains__(self, word: str) -> bool:
        return self.entry(word).known

    def __len__(self) -> int:
        """The number of stored valid forms."""
        return self._size

    def __reduce__(self) -> tuple[type[Lexicon], tuple[Path]]:
        """A worker process maps the same files instead of receiving a copy."""
        return type(self), (self._folder,)

    def offered(self) -> Iterator[tuple[str, float]]:
        """Every stored form that may be suggested, with its frequency."""
        return ((word, entry.frequency) for word, entry in self.entries() if entry.offered)

    def valid(self) -> Iterator[tuple[str, float]]:
        """Every stored known form, with its frequency."""
        return ((word, entry.frequency) for word, entry in self.entries() if entry.known)

    def prefixes(self, word: str) -> list[str]:
        """The attested known words that start `word`, shortest first, itself included."""
        try:
            starts = self._words.prefixes(word)
        except UnicodeEncodeError:
            return []
        return [s for s in starts if (e := self.entry(s)).known and e.frequency >= ATTESTED]

    def bound_prefixes(self, word: str) -> list[str]:
        """The rules' prefixes that start `word` and leave a stem, without their hyphens."""
        return self._rules.prefixes_of(str(word))

    def derive(self, word: str) -> Entry:
        """What the rules alone say of `word`, whether or not it is stored."""
        for reading in self._rules.derivations(str(word)):
            if host := self._host(reading.host, reading.bit):
                return _derived(host.frequency - reading.cost, banned=host.banned)
        return self._compound(word) if "-" in word else UNSEEN

    def _compound(self, word: str) -> Entry:
        hosts = []
        for part in sorted(word.split("-"), key=len):  # a pronoun ends the search soonest
            if not (host := self._host(part, self._rules.free)):
                return UNSEEN
            hosts.append(host)
        # `passa-tempo` is no new compound but a misspelling of `passatempo`.
        if word.replace("-", "") in self:
            return UNSEEN
        rarest = min(host.frequency for host in hosts)
        return _derived(rarest - COMPOUND_COST, banned=any(host.banned for host in hosts))

    def _host(self, stem: str, bit: int) -> _Host | None:
        number = self._number(stem)
        if number is None:
            return None
        profile = PROFILE.unpack_from(self._profiles, self._codes[number] * PROFILE.size)
        classes, frequency, flags = profile[:3]
        return _Host(frequency, bool(flags & BANNED)) if classes & bit else None

    def entries(self) -> Iterator[tuple[str, Entry]]:
        """Every stored string, right or wrong."""
        for word, number in self._words.iteritems():
            code = self._codes[number]
            yield word, self._entries[code] or self._decode(code)

    def _decode(self, code: int) -> Entry:
        _, _, flags, frequency, edited, foreign, capitalised = PROFILE.unpack_from(
            self._profiles, code * PROFILE.size
        )
        entry = self._entries[code] = Entry(
            flags & KNOWN > 0,
            flags & OFFERED > 0,
            frequency / STEPS_PER_ZIPF,
            edited / STEPS_PER_ZIPF,
            foreign / STEPS_PER_ZIPF,
            capitalised / 100,
            flags & LISTED > 0,
            False,
        )
        return entry

    @cached_property
    def _rules(self) -> Rules:
        header = self._header
        try:
            endings = (Ending(*row) for row in header["endings"])
            return Rules(endings, (Prefix(*row) for row in header["prefixes"]), header["classes"])
        except (KeyError, TypeError, re.error) as error:
            raise _damaged(self._folder, error) from error


def rules_of(lexicon: Lexicon) -> Rules:
    """For compiled code, which asks them directly."""
    return lexicon._rules


def _damaged(folder: Path, error: Exception) -> PackError:
    return PackError(
        f"The lexicon in {folder} is missing or damaged ({error}). "
        "Reinstall the package, or build the pack again."
    )


def _derived(frequency: float, *, banned: bool) -> Entry:
    estimate = round(min(max(frequency, RAREST), ATTESTED - RAREST), 2)
    return Entry(True, not banned, estimate, 0.0, 0.0, 0.0, False, True)
