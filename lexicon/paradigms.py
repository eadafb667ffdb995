"""What the Hunspell dictionary gives a lexicon: valid forms, their likelihood, and hosts for rules.

A form that no source attests is ranked by how much its lemma is used and by how often its affixes
are attested on other lemmas: `compráramos` comes before any form of `encasquetar`. Start at `read`.
"""

from __future__ import annotations

import itertools
import math
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from configparser import SectionProxy
from dataclasses import dataclass, field
from pathlib import Path

from lexicon.recipe import Recipe, alternatives, without_marks
from lexicon.usage import WORD
from speller.pack.hunspell import NO_AFFIX, Affix, Form, Hunspell
from speller.pack.lexicon import ATTESTED, RAREST
from speller.pack.lexicon_rules import Ending

LARGE_PARADIGM = 12
PRONOUN_COST = 2.0
STRESS_MARKS = "\u0301\u0302"


@dataclass
class Paradigms:
    """Everything is in lower case."""

    estimates: dict[str, float] = field(default_factory=dict)  # every valid form: Zipf if unseen
    common: set[str] = field(default_factory=set)  # those that are not only names or acronyms
    banned: set[str] = field(default_factory=set)
    hosts: dict[str, dict[str, str]] = field(default_factory=lambda: defaultdict(dict))
    endings: list[Ending] = field(default_factory=list)


class HostClass:
    """A `[host NAME]` section of a recipe: which forms are hosts, and as what stem."""

    def __init__(self, section: SectionProxy) -> None:
        self.name = section.name.split()[1]
        self.flags = frozenset(section["flags"].split())
        self.least = section.getfloat("least", 0.0)
        self._word = re.compile(section.get("word", ""))
        self._suffix = re.compile(section.get("suffix", ""))
        self._lemma_only = section.getboolean("lemma_only", False)
        self._unaccented = section.getboolean("unaccented", False)

    def stem(self, form: Form) -> str | None:
        """The form as this class's endings attach to it; None if it is no member."""
        if form.suffix is not NO_AFFIX and (self._lemma_only or form.suffix.flag not in self.flags):
            return None
        if not (match := self._word.search(form.word)) or not self._suffix.search(form.suffix.add):
            return None
        if match.lastindex:  # the group marks the vowel that takes an acute accent
            end = match.end(match.lastindex)
            return unicodedata.normalize("NFC", f"{form.word[:end]}\u0301{form.word[end:]}")
        return without_marks(form.word, STRESS_MARKS) if self._unaccented else form.word


def read(recipe: Recipe, dictionaries: Path, frequency: Mapping[str, float]) -> Paradigms:
    """Expand the recipe's dictionary, given the Zipf `frequency` of the attested strings."""
    settings = recipe.settings
    dictionary = Hunspell(dictionaries / settings["dictionary"])
    # Flags that attach pronouns would multiply the list a hundredfold; they become rules instead.
    pronouns = {
        f for flags in settings.get("pronoun_flags", "").split() for f in alternatives(flags)
    }
    skipped = re.compile(settings["skip_affixes"])
    least_host = settings.getfloat("least_host", 0.0)
    classes = [HostClass(s) for name, s in recipe.sections.items() if name.startswith("host ")]
    offensive = set(recipe.words("never-offer.txt"))
    result, ranking, innocent = Paradigms(), _Ranking(frequency), set()

    def skip(affix: Affix) -> bool:
        return affix.flag in pronouns or bool(skipped.search(f"{affix.flag}:{affix.add}"))

    for lemma, forms in _by_lemma(dictionary.forms(skip=skip)):
        free = [form for form in forms if not form.bound]
        level = ranking.add(lemma, free)
        if lemma.islower():
            result.common.update(form.word for form in free)
        if lemma in offensive:
            result.banned.update(form.word for form in forms)
        elif level >= 3:
            innocent.update(form.word for form in free)
        if not lemma.islower() or (level < least_host and lemma not in offensive):
            continue
        for host in classes:
            for form in free if host.flags & forms[0].lemma_flags else ():
                if frequency.get(form.word, 0) >= host.least and (stem := host.stem(form)):
                    result.hosts[host.name].setdefault(stem, form.word)
        for form in forms if pronouns else ():
            for flag in sorted(pronouns & form.flags):
                word = without_marks(form.word, STRESS_MARKS) if form.bound else form.word
                result.hosts[flag].setdefault(form.word, word)

    result.banned = (result.banned - innocent) | offensive
    result.estimates = ranking.estimates()
    result.endings = sorted(
        {
            Ending(suffix.add, suffix.strip, flag, PRONOUN_COST)
            for flag in pronouns & set(result.hosts)
            for suffix in dictionary.suffixes(flag)
        }
    )
    return result


def _by_lemma(forms: Iterable[Form]) -> Iterable[tuple[str, list[Form]]]:
    """Each dictionary entry's forms that are plain words (no digit, stop or space)."""
    for (lemma, _), group in itertools.groupby(forms, lambda form: (form.lemma, form.lemma_flags)):
        if WORD.fullmatch(lemma.lower()):
            yield lemma, [form for form in group if WORD.fullmatch(form.word.lower())]


class _Ranking:
    """Estimates the frequency of unattested forms."""

    def __init__(self, frequency: Mapping[str, float]) -> None:
        self._frequency = frequency
        self._slots: dict[tuple[str, str, str], int] = {}
        self._tried: Counter[int] = Counter()
        self._attested: Counter[int] = Counter()
        self._paradigms: list[tuple[float, list[str], list[int]]] = []

    def add(self, lemma: str, forms: list[Form]) -> float:
        """Record a lemma's forms, and return the Zipf level at which the lemma is used."""
        levels = {}
        for prefix, group in itertools.groupby(forms, lambda form: form.prefix.add):
            members = list(group)
            words = [form.word.lower() for form in members]
            slots = [self._slot(form) for form in members]
            seen = sorted((self._frequency.get(word, 0.0) for word in set(words)), reverse=True)
            # The top forms of a rare verb are often other words' homographs, so skip them.
            level = levels[prefix] = seen[min(len(seen) // LARGE_PARADIGM, 3)]
            self._paradigms.append((level, words, slots))
            if level:
                self._tried.update(slots)
                pairs = zip(words, slots, strict=True)
                self._attested.update(slot for word, slot in pairs if word in self._frequency)
        return levels.get("", self._frequency.get(without_marks(lemma, STRESS_MARKS), 0.0))

    def _slot(self, form: Form) -> int:
        key = "prefixed" if form.prefix.add else "", form.suffix.flag, form.suffix.add
        return self._slots.setdefault(key, len(self._slots))

    def estimates(self) -> dict[str, float]:
        rarity = [
            math.log10((self._attested[slot] + 0.1) / (self._tried[slot] + 2))
            for slot in range(len(self._slots))
        ]
        estimates: dict[str, float] = {}
        for level, words, slots in self._paradigms:
            for word, slot in zip(words, slots, strict=True):
                # A straight line that takes the usual scores, -4 to 5, to the range of estimates.
                estimate = RAREST + (level + 1.5 * rarity[slot] + 4) / 8
                if estimate > estimates.get(word, -math.inf):
                    estimates[word] = estimate
        ceiling = ATTESTED - RAREST
        return {word: min(max(value, RAREST), ceiling) for word, value in estimates.items()}
