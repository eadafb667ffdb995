"""Write a lexicon from plain data: the valid words, and whatever is known of how they are used.

`write_lexicon` stores every string it is told of. It writes a draft, asks the draft's own rules
which of the strings seen in use are right (`devolvê-lo`), and writes again with those as valid, so
that a stored string needs no rule at run time.
"""

from __future__ import annotations

import json
import math
import tempfile
import unicodedata
from array import array
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import marisa_trie

from speller.errors import InputError
from speller.pack import lexicon as stored
from speller.pack.lexicon import Lexicon
from speller.pack.lexicon_rules import FREE, Ending, Prefix
from speller.pack.native import save_trie

__all__ = ["Morphology", "Usage", "write_lexicon", "zipf"]

DEFAULT_FREQUENCY = 1.0
MOST_PROFILES = 1 << 16
MOST_CLASSES = 64
COMMON = 4.0  # figures from this Zipf up are never rounded further to save profiles
SHORTEST_FREE = 3


@dataclass(frozen=True)
class Usage:
    """The figures of `Entry`, each by lower-case string. A string here need not be valid."""

    frequency: Mapping[str, float] = field(default_factory=dict)
    edited: Mapping[str, float] = field(default_factory=dict)
    foreign: Mapping[str, float] = field(default_factory=dict)
    capitalised: Mapping[str, float] = field(default_factory=dict)

    @classmethod
    def from_counts(cls, counts: Mapping[str, float]) -> Usage:
        """The usage that one edited text shows, from its counts of words in any letter case."""
        folded: dict[str, float] = {}
        for word, count in counts.items():
            folded[_key(word)] = folded.get(_key(word), 0) + count
        frequency = zipf(folded)
        return cls(frequency=frequency, edited=frequency)


@dataclass(frozen=True)
class Morphology:
    """The rules, and for each host class its stems, each with the word that it stands for.

    Without a class named "free", every valid word of three letters or more may join a compound.
    """

    endings: Sequence[Ending] = ()
    prefixes: Sequence[Prefix] = ()
    hosts: Mapping[str, Mapping[str, str]] = field(default_factory=dict)


def zipf(counts: Mapping[str, float]) -> dict[str, float]:
    """Counts as Zipf frequencies: log10 of uses per billion words."""
    total = math.fsum(counts.values())
    return {word: math.log10(count / total) + 9 for word, count in counts.items() if count > 0}


def write_lexicon(
    folder: Path,
    valid: Iterable[str],
    *,
    usage: Usage | None = None,
    morphology: Morphology | None = None,
    listed: Iterable[str] = (),
    never_offer: Iterable[str] = (),
    rejected: Iterable[str] = (),
    most_offered: int | None = None,
) -> None:
    """Write the files of `Lexicon.FILES` into `folder`, each replacing the old one in one step.

    `valid` and `listed` words are known; `rejected` ones are not, whatever a list or a rule says.
    The `most_offered` most frequent known words are offered, except those in `never_offer`.
    """
    usage, morphology = usage or Usage(), morphology or Morphology()
    wrong, curated = _keys(rejected), _keys(listed)
    known = (_keys(valid) | curated) - wrong
    if not known:
        raise InputError("A lexicon needs at least one valid word, and the word list has none.")
    draft = _Draft(known, curated - wrong, _keys(never_offer), usage, morphology, wrong)
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder) as name:
        draft.accept_derived(Path(name, "draft"))
        ranked = sorted(sorted(known - draft.banned), key=draft.frequency, reverse=True)
        draft.write(final := Path(name, "final"), draft.strings, offered=set(ranked[:most_offered]))
        for file in Lexicon.FILES:
            (final / file).replace(folder / file)


class _Draft:
    """A lexicon in memory."""

    def __init__(
        self,
        known: set[str],
        listed: set[str],
        banned: set[str],
        usage: Usage,
        morphology: Morphology,
        rejected: set[str],
    ) -> None:
        self.known, self.listed, self.banned, self.rejected = known, listed, banned, rejected
        self.usage, self.morphology = usage, morphology
        hosts = dict(morphology.hosts)
        if FREE not in hosts:
            hosts[FREE] = {word: word for word in known if len(word) >= SHORTEST_FREE}
        self.classes = sorted(hosts)
        if missing := {ending.host for ending in morphology.endings} - set(hosts):
            raise InputError(f"Endings name host classes that have no stems: {sorted(missing)}.")
        if len(hosts) > MOST_CLASSES:
            raise InputError(f"There are {len(hosts)} host classes; the most is {MOST_CLASSES}.")
        self.hosts: dict[str, tuple[int, int]] = {}
        for place, name in enumerate(self.classes):
            for stem, word in hosts[name].items():
                bits, frequency = self.hosts.get(stem, (0, 0))
                self.hosts[stem] = bits | 1 << place, max(frequency, round(self.frequency(word)))
                if word in banned and stem not in known:
                    banned.add(stem)
        self.strings = known.union(
            rejected, usage.frequency, usage.edited, usage.foreign, self.hosts
        )

    def frequency(self, word: str) -> float:
        return self.usage.frequency.get(word, DEFAULT_FREQUENCY if word in self.known else 0.0)

    def accept_derived(self, folder: Path) -> None:
        """Count as known the strings that the rules accept, using `folder` for a small lexicon."""
        doubtful = self.strings - self.known - self.rejected
        closed = {word.replace("-", "") for word in doubtful} & self.known
        # The empty string keeps the files from being empty, which cannot be mapped.
        self.write(folder, {"", *self.hosts, *closed}, offered=())
        lexicon = Lexicon(folder)
        for word in doubtful:
            if (entry := lexicon.derive(word)).known:
                self.known.add(word)
                if not entry.offered:
                    self.banned.add(word)

    def write(self, folder: Path, strings: set[str], *, offered: Collection[str]) -> None:
        trie = marisa_trie.Trie(sorted(strings))
        exact: dict[tuple[int, ...], int] = {}
        numbers = [0] * len(trie)
        for word, number in trie.iteritems():
            numbers[number] = exact.setdefault(self._profile(word, word in offered), len(exact))
        profiles, codes = _palette(list(exact))
        header = {
            "valid": len(self.known),
            "profiles": len(profiles),
            "classes": self.classes,
            "endings": self.morphology.endings,
            "prefixes": self.morphology.prefixes,
        }
        folder.mkdir()
        save_trie(trie, folder / stored.WORDS)
        (folder / stored.CODES).write_bytes(array("H", (codes[n] for n in numbers)).tobytes())
        (folder / stored.PROFILES).write_bytes(b"".join(stored.PROFILE.pack(*p) for p in profiles))
        text = json.dumps(header, ensure_ascii=False, separators=(",", ":"))
        (folder / stored.RULES).write_bytes(text.encode())

    def _profile(self, word: str, offered: bool) -> tuple[int, ...]:
        usage = self.usage
        flags = (
            stored.KNOWN * (word in self.known)
            | stored.OFFERED * offered
            | stored.LISTED * (word in self.listed)
            | stored.BANNED * (word in self.banned)
        )
        return (
            *self.hosts.get(word, (0, 0)),
            flags,
            _steps(self.frequency(word)),
            _steps(usage.edited[word]) if word in usage.edited else 0,
            _steps(usage.foreign[word]) if word in usage.foreign else 0,
            round(100 * usage.capitalised.get(word, 0.0)),
        )


def _palette(exact: list[tuple[int, ...]]) -> tuple[list[tuple[int, ...]], list[int]]:
    """Round the rarer words' figures until two bytes number the profiles; give each one's code."""
    for grain in range(1, 2 * stored.STEPS_PER_ZIPF):
        palette: dict[tuple[int, ...], int] = {}
        codes = [palette.setdefault(_coarser(profile, grain), len(palette)) for profile in exact]
        if len(palette) <= MOST_PROFILES:
            return list(palette), codes
    raise InputError("The host classes overlap in too many ways to be stored. Merge some of them.")


def _coarser(profile: tuple[int, ...], grain: int) -> tuple[int, ...]:
    *head, frequency, edited, foreign, capitalised = profile
    if grain == 1 or frequency >= COMMON * stored.STEPS_PER_ZIPF:
        return profile
    return (
        *head,
        _nearest(frequency, (grain + 1) // 2),
        _nearest(edited, grain),
        _nearest(foreign, 2 * grain),
        _nearest(capitalised, 10 if grain < 4 else 25) if capitalised > 5 else 0,
    )


def _nearest(value: int, step: int) -> int:
    """The nearest multiple of `step`; zero means absent, so nothing else rounds to it."""
    return value and max(step, round(value / step) * step)


def _steps(frequency: float) -> int:
    return max(1, round(min(frequency, 9) * stored.STEPS_PER_ZIPF)) if frequency > 0 else 0


def _key(word: str) -> str:
    return unicodedata.normalize("NFC", word.lower())


def _keys(words: Iterable[str]) -> set[str]:
    return {_key(word) for word in words if word}
