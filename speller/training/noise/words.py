"""The errors that strike one word or two: of keyboard, sound, accents, spacing and chat."""

import random
import re

from speller.candidates import edit, phonetic, spacing
from speller.candidates.keyboard import Keyboard
from speller.pack.pack import Pack
from speller.text.case import strip_accents
from speller.training.noise.writers import Writer

# Writers spell by ear the words that they seldom read: those under this Zipf frequency.
_SELDOM_READ, _BY_EAR = 3.5, 1.5
# How much rarer errors are when a slip makes a real word, and when they add an accent rather than
# drop one.
_REAL_WORD, _SPURIOUS_ACCENT = 0.45, 0.012


class Misspeller:
    def __init__(self, pack: Pack, chance: random.Random) -> None:
        self._pack, self._chance = pack, chance
        tables = pack.tables
        self._nearby = Keyboard(tables.keyboard).neighbours()
        self._chat, self._confused = _inverted(tables.slang), _inverted(tables.confusions)
        self._rules = [
            (re.compile("^" * initial + meant + _lookahead(before)), typed, 10**-cost)
            for meant, typed, before, initial, cost in tables.spellings
        ]
        self._recent: list[str] = []

    def happens(self, rate: float) -> bool:
        return self._chance.random() < rate

    def misspelt(self, word: str, writer: Writer) -> str:
        if word in self._chat and (form := self._drawn(self._chat, word, writer.chat)):
            return form
        if word in self._confused and (form := self._drawn(self._confused, word, writer.confusion)):
            return form
        typed = word
        # A long word gives more room for a slip, and a very short one is seldom mistyped.
        exposure = min(len(word) / 5, 2) if len(word) > 3 else 0.15 * (len(word) - 1)
        seldom_read = self._pack.entry(word).frequency < _SELDOM_READ
        if seldom_read and self.happens(writer.sound * _BY_EAR):
            typed = self._by_ear(word)
        elif self.happens(writer.sound * exposure):
            typed = self._attested([self.by_sound(typed) for _ in range(2)])
            typed = self._by_ear(word) if self.happens(0.2) else typed
        if self.happens(writer.keyboard * exposure):
            slip = self._attested([self.slip(typed) for _ in range(4)])
            slip = self.slip(slip) if self.happens(0.07 * exposure) else slip
            if not self._pack.entry(slip).known or self.happens(_REAL_WORD):
                typed = slip
        if self.happens(writer.spacing * (35 if "-" in word else 0.07)):
            typed = self._respaced(typed)
        elif self.happens(writer.chat * 0.01):
            at = self._chance.choice([len(typed) - 1, self._chance.randrange(len(typed))])
            typed = typed[:at] + typed[at] * self._chance.randint(2, 5) + typed[at:]
        if not typed.isascii() and self.happens(writer.accents):
            typed = self._unaccented(typed)
        elif writer.accents < 0.9 and self.happens(writer.accents * _SPURIOUS_ACCENT):
            typed = self._accented(typed)
        return word if typed in self._pack.tables.variants.get(word, ()) else typed

    def _drawn(self, forms: dict[str, list[str]], meant: str, rate: float) -> str | None:
        """One of the listed ways to mistype `meant`, each the likelier the more it is seen."""
        if not self.happens(rate):
            return None
        usual = spacing.entry(meant, self._pack).frequency
        weights = []
        for form in forms[meant]:
            entry = spacing.entry(form, self._pack)
            # Writers put a common word for a rare one far more than the reverse.
            gap = entry.frequency - usual + (-1.0 if entry.known else 1.5)
            gap += 2 * (meant in self._pack.tables.habits.get(form, ()))
            weights.append(10 ** min(0.0, 0.6 * gap))
        return (
            self._chance.choices(forms[meant], weights)[0] if self.happens(sum(weights)) else None
        )

    def joined(self, word: str, after: str, writer: Writer) -> str | None:
        phrase = f"{word} {after}"
        if phrase in self._chat and (form := self._drawn(self._chat, phrase, writer.chat / 2)):
            return form
        if phrase in self._confused:
            return self._drawn(self._confused, phrase, writer.confusion)
        if not self.happens(writer.spacing * (25 if len(word) <= 3 else 4)):
            return None
        joined = word + after
        # Few pairs are ever run together, but some fixed phrases often are.
        seen, form = max((self._seen(f), f) for f in [joined, *self._sound_forms(joined)])
        if self.happens(10 ** (seen - 2.5)) and seen:
            return form
        return joined if self.happens(0.012) and not self._pack.entry(joined).known else None

    def _seen(self, form: str) -> float:
        """How common `form` is as a misspelling, in Zipf."""
        entry = self._pack.entry(form)
        return 0 if entry.known or entry.foreign or entry.capitalised > 0.5 else entry.frequency

    def _attested(self, forms: list[str]) -> str:
        """One of `forms`, and rather one that people are seen to type."""
        return self._chance.choices(forms, [10 ** (self._seen(form) / 2) for form in forms])[0]

    def _sound_forms(self, word: str) -> dict[str, float]:
        return {
            form: weight
            for pattern, typed, weight in self._rules
            for match in pattern.finditer(word)
            if (form := word[: match.start()] + typed + word[match.end() :])
        }

    def by_sound(self, word: str) -> str:
        forms = self._sound_forms(word)
        return self._chance.choices(list(forms), list(forms.values()))[0] if forms else word

    def _by_ear(self, word: str) -> str:
        """`word` after several spelling rules, so long as it sounds the same."""
        key, typed = self._pack.sound_key, word
        for _ in range(4):
            other = self.by_sound(typed)
            typed = other if key(other) == key(word) else typed
        return self._accented(typed) if self.happens(0.25) else typed

    def slip(self, word: str) -> str:
        chance = self._chance
        at = chance.randrange(len(word)) or chance.randrange(len(word))
        head, letter, tail = word[:at], word[at], word[at + 1 :]
        keys = self._nearby.get(strip_accents(letter)) if self.happens(0.7) else None
        key = chance.choice(keys or [*"aeiou" * 2, *self._nearby])
        slips = {
            head + tail: 0.36,
            head + key + tail: 0.26,
            head + tail[:1] + letter + tail[1:]: 0.14,
            head + letter + letter + tail: 0.06,
            head + chance.choice([key + letter, letter + key]) + tail: 0.18,
        }
        return chance.choices(list(slips), list(slips.values()))[0] or word

    def _respaced(self, word: str) -> str:
        if "-" in word:
            return word.replace("-", self._chance.choice(["", " "]), 1).strip() or word
        # Writers mostly cut a word where both halves are words.
        cuts = [f"{word[:at]} {word[at:]}" for at in range(1, len(word))]
        weights = [
            10 ** (min(self._pack.entry(half).frequency for half in cut.split()) / 2)
            for cut in cuts
        ]
        return self._chance.choices(cuts, weights)[0] if cuts else word

    def _unaccented(self, word: str) -> str:
        if self.happens(0.88):
            return strip_accents(word)
        at = self._chance.choice([i for i, letter in enumerate(word) if not letter.isascii()])
        typed = word[:at] + strip_accents(word[at]) + word[at + 1 :]
        return self._accented(typed) if self.happens(0.25) else typed

    def _accented(self, word: str) -> str:
        places = [i for i, letter in enumerate(word) if letter in "aeiou"]
        if not places:
            return word
        at = self._chance.choice(places[-3:])
        return word[:at] + "áéíóú"["aeiou".index(word[at])] + word[at + 1 :]

    def novel(self, word: str) -> str:
        """A made-up word that stands for a right one which the lexicon lacks, and must stay."""
        self._recent = [*self._recent[-20:], word]
        other = self._chance.choice(self._recent)
        made = other[: self._chance.randint(2, 4)] + word[-self._chance.randint(2, 5) :]
        # One that looks or sounds like a real word would teach the selector to keep errors.
        slip = edit.likeliest(made, self._pack, limit=1)
        near = slip or phonetic.generate(made, self._pack)
        return word if near or "-" in made or self._pack.entry(made).known else made


def _inverted(meanings: dict[str, list[str]]) -> dict[str, list[str]]:
    forms: dict[str, list[str]] = {}
    for typed, meant in meanings.items():
        for word in meant:
            forms.setdefault(word, []).append(typed)
    return forms


def _lookahead(letters: str) -> str:
    return f"(?={'|'.join(letters)})" if letters else ""
