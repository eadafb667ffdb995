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
from collections.abc import Iterable, Iterator, Mapping
from configparser import SectionProxy
from dataclasses import dataclass, field
from pathlib import Path

from lexicon.hunspell import NO_AFFIX, Affix, Form, Hunspell
from lexicon.recipe import Recipe, without_marks
from lexicon.usage import WORD
from speller.pack.lexicon import ATTESTED, RAREST
from speller.pack.lexicon_rules import Ending

LARGE_PARADIGM = 12
LIVING = 2.7  # the Zipf frequency from which a lemma is in real use
NEVER = "(?!)"
STRESS_MARKS = "\u0301\u0302"
# A straight line takes the usual predictions, -4 to 5 in Zipf, to the range of estimates.
_LOWEST, _SLOPE = -4, 8

Hosts = dict[str, dict[str, str]]


@dataclass
class Paradigms:
    """Everything is in lower case."""

    estimates: dict[str, float] = field(default_factory=dict)  # every valid form: Zipf if unseen
    common: set[str] = field(default_factory=set)  # those that are not only names or acronyms
    living: set[str] = field(default_factory=set)  # lemmas, and the forms of those in real use
    # For each attested form: of the lemmas in use that take its affixes, the share seen with them.
    affix_use: dict[str, float] = field(default_factory=dict)
    banned: set[str] = field(default_factory=set)
    hosts: Hosts = field(default_factory=lambda: defaultdict(dict))
    endings: list[Ending] = field(default_factory=list)

    def expected(self, word: str) -> float:
        """The Zipf frequency that a form's lemma and affixes predict."""
        return max((self.estimates[word] - RAREST) * _SLOPE + _LOWEST, 0.0)


class HostClass:
    """A `[host NAME]` section of a recipe: which forms are hosts, and as what stem."""

    def __init__(self, section: SectionProxy) -> None:
        self.name = section.name.split()[1]
        self.flags = frozenset(section["flags"].split())
        self.least = section.getfloat("least", 0.0)
        self._word = re.compile(section.get("word", ""))
        self._unless = re.compile(section.get("unless", NEVER))
        self._lemma_only = section.getboolean("lemma_only", False)
        self._unaccented = section.getboolean("unaccented", False)
        self._added = re.compile(section.get("added", NEVER))

    def stem(self, form: Form) -> str | None:
        """The form as this class's endings attach to it; None if it is no member."""
        if form.suffix is not NO_AFFIX and (self._lemma_only or form.suffix.flag not in self.flags):
            return None
        if not (match := self._word.search(form.word)) or self._unless.search(_inflection(form)):
            return None
        if match.lastindex:  # the group marks the vowel that takes an acute accent
            end = match.end(match.lastindex)
            return unicodedata.normalize("NFC", f"{form.word[:end]}\u0301{form.word[end:]}")
        return without_marks(form.word, STRESS_MARKS) if self._unaccented else form.word

    def added_stem(self, word: str) -> str | None:
        """The same for a word from outside the dictionary, whose shape must tell its class."""
        lemma = Form(word, word, self.flags, NO_AFFIX, NO_AFFIX, bound=False)
        return self.stem(lemma) if self._added.search(word) else None


def host_classes(recipe: Recipe) -> list[HostClass]:
    return [HostClass(s) for name, s in recipe.sections.items() if name.startswith("host ")]


def read(recipe: Recipe, dictionaries: Path, frequency: Mapping[str, float]) -> Paradigms:
    """Expand the recipe's dictionary, given the Zipf `frequency` of the attested strings."""
    settings = recipe.settings
    dictionary = Hunspell(dictionaries / settings["dictionary"])
    # Flags that attach pronouns would multiply the list a hundredfold; they become rules instead.
    pronouns = set(settings.get("pronoun_flags", "").split())
    skip_affixes = re.compile(settings.get("skip_affixes", NEVER))
    skip_forms = re.compile(settings.get("skip_forms", NEVER), re.VERBOSE)
    least_host = settings.getfloat("least_host", 0.0)
    classes = host_classes(recipe)
    offensive = set(recipe.words("never-offer.txt"))
    result, ranking, innocent = Paradigms(), _Ranking(frequency), set[str]()

    def skip(affix: Affix) -> bool:
        return affix.flag in pronouns or bool(skip_affixes.search(f"{affix.flag}:{affix.add}"))

    skip_entry = re.compile(settings.get("skip_entries", NEVER)).search
    for lemma, forms in _paradigms(dictionary.forms(skip_affix=skip, skip_entry=skip_entry)):
        free = [f for f in forms if not f.bound and not skip_forms.search(_inflection(f))]
        words = [form.word.lower() for form in free]
        level = ranking.add(free) if free else _level(_unstressed(forms), frequency)
        # An entry that is itself no word holds some irregular or stressed stems of a verb.
        usual = level if forms[0].bound else frequency.get(lemma, 0)
        if not lemma.islower():
            continue
        result.common.update(words)
        result.living.update(words if usual >= LIVING else words[:1])
        if lemma in offensive:
            result.banned.update(words)
        elif usual >= LIVING:
            innocent.update(words)
        if any(frequency.get(word, 0) >= least_host for word in _unstressed(forms)):
            _add_hosts(result.hosts, free, classes, frequency)
            _add_pronoun_hosts(result.hosts, forms, pronouns)

    result.banned = (result.banned - innocent) | offensive
    result.estimates, result.affix_use = ranking.estimates(), ranking.affix_use()
    result.endings = [
        Ending(suffix.add, suffix.strip, flag, condition=condition.pattern)
        for flag in sorted(pronouns & set(result.hosts))
        for condition, suffix in dictionary.suffixes(flag)
    ]
    return result


def _inflection(form: Form) -> str:
    """What a recipe's patterns see of a form: `comprar>compramos`."""
    return f"{form.prefix.add}{form.lemma}>{form.word}"


def _paradigms(forms: Iterable[Form]) -> Iterator[tuple[str, list[Form]]]:
    """Each lemma, a prefixed one apart, with its forms that are plain words (no digit or stop)."""
    for _, group in itertools.groupby(forms, lambda f: (f.lemma, f.lemma_flags, f.prefix)):
        if plain := [form for form in group if WORD.fullmatch(form.word.lower())]:
            yield plain[0].word, plain


def _add_hosts(
    hosts: Hosts, forms: list[Form], classes: list[HostClass], frequency: Mapping[str, float]
) -> None:
    for host in classes:
        if forms and host.flags & forms[0].lemma_flags:
            for form in forms:
                if frequency.get(form.word, 0) >= host.least and (stem := host.stem(form)):
                    hosts[host.name].setdefault(stem, form.word)


def _add_pronoun_hosts(hosts: Hosts, forms: list[Form], pronouns: set[str]) -> None:
    for form, word in zip(forms, _unstressed(forms), strict=True):
        for flag in pronouns & form.flags:
            hosts[flag].setdefault(form.word, word)


def _unstressed(forms: list[Form]) -> list[str]:
    """The word that each form stands for: `compra` for the bound stem `cómpra`."""
    return [without_marks(form.word, STRESS_MARKS) if form.bound else form.word for form in forms]


def _level(words: list[str], frequency: Mapping[str, float]) -> float:
    """The Zipf level at which a lemma with these forms is used."""
    seen = sorted((frequency.get(word, 0.0) for word in set(words)), reverse=True)
    # The top forms of a rare verb are often other words' homographs, so skip them.
    return seen[min(len(seen) // LARGE_PARADIGM, 3)]


class _Ranking:
    """Estimates the frequency of unattested forms."""

    def __init__(self, frequency: Mapping[str, float]) -> None:
        self._frequency = frequency
        self._slots: dict[tuple[str, str, str], int] = {}
        self._tried: Counter[int] = Counter()
        self._attested: Counter[int] = Counter()
        self._paradigms: list[tuple[float, list[str], list[int]]] = []

    def add(self, forms: list[Form]) -> float:
        """Record a lemma's forms, and return the Zipf level at which the lemma is used."""
        words = [form.word.lower() for form in forms]
        slots = [self._slot(form) for form in forms]
        level = _level(words, self._frequency)
        self._paradigms.append((level, words, slots))
        if level:
            self._tried.update(slots)
            pairs = zip(words, slots, strict=True)
            self._attested.update(slot for word, slot in pairs if word in self._frequency)
        return level

    def _slot(self, form: Form) -> int:
        key = "prefixed" if form.prefix.add else "", form.suffix.flag, form.suffix.add
        return self._slots.setdefault(key, len(self._slots))

    def _share(self, slot: int) -> float:
        return (self._attested[slot] + 0.1) / (self._tried[slot] + 2)

    def affix_use(self) -> dict[str, float]:
        use: dict[str, float] = {}
        for _, words, slots in self._paradigms:
            for word, slot in zip(words, slots, strict=True):
                if word in self._frequency:
                    use[word] = max(self._share(slot), use.get(word, 0))
        return use

    def estimates(self) -> dict[str, float]:
        rarity = [math.log10(self._share(slot)) for slot in range(len(self._slots))]
        estimates: dict[str, float] = {}
        for level, words, slots in self._paradigms:
            for word, slot in zip(words, slots, strict=True):
                estimate = RAREST + (level + 1.5 * rarity[slot] - _LOWEST) / _SLOPE
                if estimate > estimates.get(word, -math.inf):
                    estimates[word] = estimate
        ceiling = ATTESTED - RAREST
        return {word: min(max(value, RAREST), ceiling) for word, value in estimates.items()}
