"""Generate spelling errors in clean text, to train a selector where labelled errors are scarce.

Each sentence gets a writer, drawn from `WRITERS`, whose rates say how often each kind of error
strikes a word that it can strike. The kinds draw on the pack: its keyboard, its spelling rules, its
confusions and its chat forms. Start at `add_errors`.
"""

import os
import random
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from speller.features.keyboard import Keyboard
from speller.pack.pack import Pack
from speller.text.case import match_case, strip_accents
from speller.text.tokens import as_word, split


class NoisySentence(NamedTuple):
    """Tokens as typed and as meant. A split holds a space; a merge leaves "" behind it."""

    tokens: list[str]
    gold: list[str]


class Writer(NamedTuple):
    share: float
    keyboard: float = 0.0
    sound: float = 0.0
    accents: float = 0.0
    confusion: float = 0.0
    spacing: float = 0.0
    chat: float = 0.0


WRITERS = {
    "careful": Writer(0.36),
    "hasty": Writer(0.22, keyboard=0.05, sound=0.02, accents=0.15, confusion=0.03, spacing=0.01),
    "unsure": Writer(0.16, 0.02, sound=0.09, accents=0.35, confusion=0.15, spacing=0.02, chat=0.02),
    "no accents": Writer(0.13, 0.015, 0.02, accents=0.92, confusion=0.05, spacing=0.01, chat=0.05),
    "chatty": Writer(0.13, 0.015, 0.02, accents=0.4, confusion=0.08, spacing=0.02, chat=0.5),
}

# The share of sentences typed in one case or with no commas, and of words that are right but new.
_CASES: dict[Callable[[str], str], float] = {str: 0.66, str.lower: 0.25, str.upper: 0.05}
_CASES[str.capitalize] = 0.04
_UNPUNCTUATED = 0.25
_NOVEL = 0.004
# Writers take more care over names, and seldom add an accent.
_CARE_OVER_NAMES = 0.25
_SPURIOUS_ACCENT = 0.012


def add_errors(
    sentences: Iterable[str], language: str | os.PathLike[str] = "pt-BR", *, seed: int = 0
) -> Iterator[NoisySentence]:
    """Each clean sentence with generated errors. The same seed gives the same errors."""
    if isinstance(sentences, str):
        raise TypeError("expected a collection of sentences, not one string")
    return map(_Noise(Pack.open(language), random.Random(seed)).sentence, sentences)


class _Noise:
    def __init__(self, pack: Pack, chance: random.Random) -> None:
        self._pack, self._chance = pack, chance
        profile = pack.profile
        self._nearby = Keyboard(profile.keyboard).neighbours()
        self._chat, self._confused = _inverted(profile.slang), _inverted(profile.confusions)
        self._rules = [
            (re.compile("^" * initial + meant + _lookahead(before)), typed, 10**-cost)
            for meant, typed, before, initial, cost in profile.spellings
        ]
        self._recent: list[str] = []

    def sentence(self, text: str) -> NoisySentence:
        chance = self._chance
        [writer] = chance.choices(list(WRITERS.values()), [w.share for w in WRITERS.values()])
        [recase] = chance.choices(list(_CASES), list(_CASES.values()))
        tokens = split(text)
        if chance.random() < _UNPUNCTUATED:
            tokens = [token for token in tokens if token not in (",", ";", ".")]
        noisy = NoisySentence([], [])
        taken = False
        for position, (token, following) in enumerate(pairwise([*tokens, ""])):
            if taken:
                taken = False
                continue
            word, after = as_word(token), as_word(following)
            careful = position and not token.islower() and chance.random() > _CARE_OVER_NAMES
            if not word or careful or not self._pack.entry(word).known:
                typed = meant = token
            elif after and (joined := self._joined(word, after, writer)):
                typed, meant, taken = match_case(joined, token), f"{token} {following}", True
            elif len(word) > 3 and chance.random() < _NOVEL:
                typed = meant = match_case(self._novel(word), token)
            else:
                typed, meant = match_case(self._misspelt(word, writer), token), token
            parts = [recase(part) for part in typed.split()]
            same = typed.count(" ") and typed.count(" ") == meant.count(" ")
            noisy.tokens.extend(parts)
            gold = meant.split() if same else [meant, *[""] * (len(parts) - 1)]
            noisy.gold.extend(map(recase, gold))
        return noisy

    def _happens(self, rate: float) -> bool:
        return self._chance.random() < rate

    def _misspelt(self, word: str, writer: Writer) -> str:
        if word in self._chat and (form := self._drawn(self._chat, word, writer.chat)):
            return form
        if word in self._confused and (form := self._drawn(self._confused, word, writer.confusion)):
            return form
        typed = word
        # A long word gives more room for a slip, and a very short one is seldom mistyped.
        exposure = min(len(word) / 5, 2) if len(word) > 3 else 0.15 * (len(word) - 1)
        if self._happens(writer.sound * exposure):
            typed = self._by_sound(typed)
            typed = self._by_sound(typed) if self._happens(0.12) else typed
        if self._happens(writer.keyboard * exposure):
            typed = self._slip(typed)
            typed = self._slip(typed) if self._happens(0.07 * exposure) else typed
        if self._happens(writer.spacing * (20 if "-" in word else 0.1)):
            typed = self._respaced(typed)
        elif self._happens(writer.chat * 0.01):
            at = self._chance.choice([len(typed) - 1, self._chance.randrange(len(typed))])
            typed = typed[:at] + typed[at] * self._chance.randint(2, 5) + typed[at:]
        if not typed.isascii() and self._happens(writer.accents):
            typed = self._unaccented(typed)
        elif writer.accents < 0.9 and self._happens(writer.accents * _SPURIOUS_ACCENT):
            typed = self._accented(typed)
        return word if typed in self._pack.profile.variants.get(word, ()) else typed

    def _drawn(self, forms: dict[str, list[str]], meant: str, rate: float) -> str | None:
        """One of the listed ways to mistype `meant`. A non-word is as likely as it is frequent."""
        if not self._happens(rate):
            return None
        entries = [self._pack.entry(form) for form in forms[meant]]
        weights = [10 ** (min(e.frequency, 4.0 if e.known else 9) / 2) for e in entries]
        return self._chance.choices(forms[meant], weights)[0]

    def _joined(self, word: str, after: str, writer: Writer) -> str | None:
        phrase = f"{word} {after}"
        if phrase in self._chat and (form := self._drawn(self._chat, phrase, writer.chat / 2)):
            return form
        if phrase in self._confused:
            return self._drawn(self._confused, phrase, writer.confusion)
        if not self._happens(writer.spacing * (0.6 if len(word) <= 3 else 0.15)):
            return None
        joined = word + after
        joined = self._by_sound(joined) if self._happens(0.15) else joined
        return None if self._pack.entry(joined).known else joined

    def _by_sound(self, word: str) -> str:
        forms = {
            word[: match.start()] + typed + word[match.end() :]: weight
            for pattern, typed, weight in self._rules
            for match in pattern.finditer(word)
        }
        return (self._chance.choices(list(forms), list(forms.values()))[0] if forms else "") or word

    def _slip(self, word: str) -> str:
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

    def _novel(self, word: str) -> str:
        """A made-up word that stands for a right one which the lexicon lacks, and must stay."""
        self._recent = [*self._recent[-20:], word]
        other = self._chance.choice(self._recent)
        made = other[: self._chance.randint(2, 4)] + word[-self._chance.randint(2, 5) :]
        return word if "-" in made or self._pack.entry(made).known else made


def _inverted(meanings: dict[str, list[str]]) -> dict[str, list[str]]:
    forms: dict[str, list[str]] = {}
    for typed, meant in meanings.items():
        for word in meant:
            forms.setdefault(word, []).append(typed)
    return forms


def _lookahead(letters: str) -> str:
    return f"(?={'|'.join(letters)})" if letters else ""
