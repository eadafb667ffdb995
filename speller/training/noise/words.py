"""The errors that strike a word's letters: of keyboard, sound, accents and chat."""

import re

from speller.candidates.keyboard import Keyboard
from speller.candidates.shortlist import shortlist
from speller.pack.pack import Pack
from speller.text.case import strip_accents
from speller.training.noise.chance import Chance, seen
from speller.training.noise.syllables import garbled
from speller.training.noise.writers import Writer

# Writers spell by ear the words that they seldom read: those under this Zipf frequency.
_SELDOM_READ, _BY_EAR = 3.5, 1.5
# Beside a writer's rate for sounds: that of garbling a long word, and one that is seldom read.
_LONG, _GARBLED, _GARBLED_IF_SELDOM_READ = 7, 0.25, 1.5
# Of a candidate that costs less, a made-up word looks like a misspelling.
_ONE_SLIP = 4.5
# How much rarer errors are when a slip makes a real word, and when they add an accent rather than
# drop one.
_REAL_WORD, _SPURIOUS_ACCENT = 0.7, 0.012
# Beside the rate of chat forms: that of a stretched letter, and how many times likelier chat makes
# the spelling rules that save a letter (pesao, muxo, kiero).
_STRETCHED, _SHORTENED = 0.08, 6


class Misspeller:
    def __init__(self, pack: Pack, chance: Chance) -> None:
        self._pack, self._chance, self._happens = pack, chance, chance.happens
        tables = pack.tables
        self._nearby = Keyboard(tables.keyboard).neighbours()
        self._rules = [
            (re.compile("^" * initial + meant + _lookahead(before)), typed, 10**-cost)
            for meant, typed, before, initial, cost in tables.spellings
            if meant or before != "$"  # a letter is added at the end only where it makes a word
        ]
        self._recent: list[str] = []

    def misspelt(self, word: str, writer: Writer) -> str:
        typed = word
        # A long word gives more room for a slip, and a very short one is seldom mistyped.
        exposure = min(len(word) / 5, 2) if len(word) > 3 else 0.15 * (len(word) - 1)
        seldom_read = self._pack.entry(word).frequency < _SELDOM_READ
        if seldom_read and self._happens(writer.sound * _BY_EAR):
            typed = self._by_ear(word)
        elif len(word) >= _LONG and self._happens(
            writer.sound * (_GARBLED_IF_SELDOM_READ if seldom_read else _GARBLED)
        ):
            typed = garbled(word, self._chance)
        elif self._happens(writer.sound * exposure):
            typed = self._attested([self.by_sound(typed) for _ in range(2)])
            typed = self._by_ear(word) if self._happens(0.2) else typed
        if self._happens(writer.keyboard * exposure):
            slip = self._attested([self.slip(typed) for _ in range(4)])
            slip = self.slip(slip) if self._happens(0.07 * exposure) else slip
            if not self._pack.entry(slip).known or self._happens(_REAL_WORD):
                typed = slip
        if len(word) > 1 and self._happens(writer.chat):
            typed = self._chatty(typed)
        if not typed.isascii() and self._happens(writer.accents):
            typed = self._unaccented(typed)
        elif writer.accents < 0.9 and self._happens(writer.accents * _SPURIOUS_ACCENT):
            typed = self._accented(typed)
        return typed

    def _chatty(self, word: str) -> str:
        chance = self._chance
        usual = seen(self._pack.entry(strip_accents(word + word[-1] * 2)))  # siii, nooo
        if self._happens(_STRETCHED * (1 + 2 * usual)):
            return self._attested([self._stretched(word) for _ in range(4)])
        rates = {
            form: _SHORTENED * rate
            for form, rate in self._sound_forms(word).items()
            if 2 < len(form) < len(word) and not self._pack.entry(form).known
        }
        return chance.perhaps(rates) or word

    def _stretched(self, word: str) -> str:
        chance = self._chance
        bare = strip_accents(word) if self._happens(0.8) else word
        vowels = [at for at, letter in enumerate(word) if strip_accents(letter) in "aeiou"]
        at = chance.choice([len(word) - 1, *vowels[-1:], chance.randrange(len(word))])
        return bare[:at] + bare[at] * chance.choice([1, 2, 2, 3, 4, 6]) + bare[at:]

    def _attested(self, forms: list[str]) -> str:
        """One of `forms`, and rather one that people are seen to type."""
        weights = [10 ** (seen(self._pack.entry(form)) / 2) for form in forms]
        return self._chance.choices(forms, weights)[0]

    def _sound_forms(self, word: str) -> dict[str, float]:
        return {
            form: weight
            for pattern, typed, weight in self._rules
            for match in pattern.finditer(word)
            if (form := word[: match.start()] + typed + word[match.end() :])
        }

    def by_sound(self, word: str) -> str:
        forms = self._sound_forms(word)
        return self._chance.among(forms) if forms else word

    def _by_ear(self, word: str) -> str:
        """`word` after several spelling rules, so long as it sounds the same."""
        key, typed = self._pack.sound_key, word
        for _ in range(4):
            other = self.by_sound(typed)
            typed = other if key(other) == key(word) else typed
        return self._accented(typed) if self._happens(0.25) else typed

    def slip(self, word: str) -> str:
        chance = self._chance
        at = chance.randrange(len(word)) or chance.randrange(len(word))
        head, letter, tail = word[:at], word[at], word[at + 1 :]
        keys = self._nearby.get(strip_accents(letter)) if self._happens(0.7) else None
        key = chance.choice(keys or [*"aeiou" * 2, *self._nearby])
        slips = {
            head + tail: 0.36,
            head + key + tail: 0.26,
            head + tail[:1] + letter + tail[1:]: 0.14,
            head + letter + letter + tail: 0.06,
            head + chance.choice([key + letter, letter + key]) + tail: 0.18,
        }
        return chance.among(slips) or word

    def _unaccented(self, word: str) -> str:
        if self._happens(0.88):
            return strip_accents(word)
        at = self._chance.choice([i for i, letter in enumerate(word) if not letter.isascii()])
        typed = word[:at] + strip_accents(word[at]) + word[at + 1 :]
        return self._accented(typed) if self._happens(0.25) else typed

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
        near = any(c.cost < _ONE_SLIP and " " not in c.word for c in shortlist(made, self._pack))
        return word if near or "-" in made or self._pack.entry(made).known else made


def _lookahead(letters: str) -> str:
    return f"(?={'|'.join(letters)})" if letters else ""
