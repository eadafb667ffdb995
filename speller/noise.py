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

from speller.candidates import edit, phonetic, spacing
from speller.features.keyboard import Keyboard
from speller.pack.pack import Pack
from speller.text.case import match_case, strip_accents
from speller.text.inputs import several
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
    "hasty": Writer(0.22, keyboard=0.05, sound=0.02, accents=0.15, confusion=0.1, spacing=0.015),
    "unsure": Writer(0.16, 0.02, sound=0.09, accents=0.35, confusion=0.4, spacing=0.03, chat=0.02),
    "no accents": Writer(0.13, 0.015, 0.02, accents=0.92, confusion=0.15, spacing=0.015, chat=0.05),
    "chatty": Writer(0.13, 0.015, 0.02, accents=0.4, confusion=0.2, spacing=0.03, chat=0.5),
}

# The share of sentences in each letter case, with no commas or stops, and cut off in mid-word.
_CASES: dict[Callable[[str], str], float] = {
    str: 0.68,
    str.lower: 0.22,
    str.upper: 0.05,
    str.capitalize: 0.05,
}
_UNPUNCTUATED, _CUT_OFF = 0.25, 0.02
# The share of sentences written loosely, and of the tokens that those leave out. Users' text fits
# the models worse than held-out text does, and the selector must not count on a perfect fit.
_LOOSE, _LEFT_OUT = 0.35, 0.15
# The share of words, and of names, that become right words which the lexicon lacks.
_NOVEL, _OTHER_NAME = 0.003, 0.025
# The share of words after a number that are clipped, as units are, and must stay so.
_CLIPPED = 0.1
# Writers spell by ear the words that they seldom read: those under this Zipf frequency.
_SELDOM_READ, _BY_EAR = 3.5, 1.5
# How much rarer errors are in capitalised words, when a slip makes a real word, and when they add
# an accent rather than drop one.
_CARE_OVER_CAPITALS, _REAL_WORD, _SPURIOUS_ACCENT = 0.4, 0.45, 0.012


def add_errors(
    sentences: Iterable[str], language: str | os.PathLike[str] = "pt-BR", *, seed: int = 0
) -> Iterator[NoisySentence]:
    """Each clean sentence with generated errors. The same seed gives the same errors."""
    return map(_Noise(Pack.open(language), random.Random(seed)).sentence, several(sentences))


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
        if self._happens(_UNPUNCTUATED):
            tokens = [token for token in tokens if token not in (",", ";", ".")]
        if self._happens(_LOOSE):
            tokens = [token for token in tokens if not self._happens(_LEFT_OUT)]
        noisy = NoisySentence([], [])
        for typed, meant in self._typings(tokens, writer):
            parts = typed.split()
            same = 1 < len(parts) == len(meant.split())
            noisy.tokens.extend(map(recase, parts))
            noisy.gold.extend(
                map(recase, meant.split() if same else [meant, *[""] * len(parts[1:])])
            )
        return self._cut_off(noisy) if noisy.tokens and self._happens(_CUT_OFF) else noisy

    def _typings(self, tokens: list[str], writer: Writer) -> Iterator[tuple[str, str]]:
        """What is typed and what is meant, for each token or pair of tokens."""
        pairs = enumerate(pairwise([*tokens, ""]))
        for position, (token, following) in pairs:
            word, after = as_word(token), as_word(following)
            if not word or not (entry := self._pack.entry(word)).known:
                yield token, token
            elif not token.islower() and entry.capitalised > 0.5 and not entry.listed:
                yield self._name(token, word, writer)
            elif position and not token.islower() and not self._happens(_CARE_OVER_CAPITALS):
                yield token, token
            elif position and tokens[position - 1].isdigit() and self._happens(_CLIPPED):
                clipped = token[: self._chance.randint(2, 4)]
                yield (
                    (token, token)
                    if as_word(clipped) in self._pack.profile.slang
                    else (clipped,) * 2
                )
            elif after and (joined := self._joined(word, after, writer)):
                yield match_case(joined, token), f"{token} {following}"
                next(pairs)
            elif len(word) > 3 and self._happens(_NOVEL):
                novel = match_case(self._novel(word), token)
                yield novel, novel
            else:
                yield match_case(self._misspelt(word, writer), token), token

    def _name(self, token: str, word: str, writer: Writer) -> tuple[str, str]:
        """A name may lose its accents. One spelt otherwise is another name, and must stay."""
        if self._happens(_OTHER_NAME):
            other = self._by_sound(word) if self._happens(0.4) else self._slip(word)
            if strip_accents(other) != strip_accents(word) and not self._pack.entry(other).known:
                return match_case(other, token), match_case(other, token)
        careless = self._happens(writer.accents * _CARE_OVER_CAPITALS)
        return match_case(strip_accents(word), token) if careless else token, token

    def _cut_off(self, noisy: NoisySentence) -> NoisySentence:
        """The sentence as a length limit would leave it. The broken word is not an error."""
        end = self._chance.randrange(len(noisy.tokens))
        last = noisy.tokens[end][: self._chance.randint(1, len(noisy.tokens[end]))]
        if last == noisy.tokens[end] or not noisy.gold[end]:
            return noisy
        return NoisySentence(*([*side[:end], last, "…"] for side in noisy))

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
        seldom_read = self._pack.entry(word).frequency < _SELDOM_READ
        if seldom_read and self._happens(writer.sound * _BY_EAR):
            typed = self._by_ear(word)
        elif self._happens(writer.sound * exposure):
            typed = self._attested([self._by_sound(typed) for _ in range(2)])
            typed = self._by_ear(word) if self._happens(0.2) else typed
        if self._happens(writer.keyboard * exposure):
            slip = self._attested([self._slip(typed) for _ in range(4)])
            slip = self._slip(slip) if self._happens(0.07 * exposure) else slip
            if not self._pack.entry(slip).known or self._happens(_REAL_WORD):
                typed = slip
        if self._happens(writer.spacing * (35 if "-" in word else 0.07)):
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
        """One of the listed ways to mistype `meant`, each the likelier the more it is seen."""
        if not self._happens(rate):
            return None
        usual = spacing.entry(meant, self._pack).frequency
        weights = []
        for form in forms[meant]:
            entry = spacing.entry(form, self._pack)
            # Writers put a common word for a rare one far more than the reverse.
            gap = entry.frequency - usual + (-1.0 if entry.known else 1.5)
            gap += 2 * (meant in self._pack.profile.habits.get(form, ()))
            weights.append(10 ** min(0.0, 0.6 * gap))
        return (
            self._chance.choices(forms[meant], weights)[0] if self._happens(sum(weights)) else None
        )

    def _joined(self, word: str, after: str, writer: Writer) -> str | None:
        phrase = f"{word} {after}"
        if phrase in self._chat and (form := self._drawn(self._chat, phrase, writer.chat / 2)):
            return form
        if phrase in self._confused:
            return self._drawn(self._confused, phrase, writer.confusion)
        if not self._happens(writer.spacing * (25 if len(word) <= 3 else 4)):
            return None
        joined = word + after
        # Few pairs are ever run together, but some fixed phrases often are.
        seen, form = max((self._seen(f), f) for f in [joined, *self._sound_forms(joined)])
        if self._happens(10 ** (seen - 2.5)) and seen:
            return form
        return joined if self._happens(0.012) and not self._pack.entry(joined).known else None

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

    def _by_sound(self, word: str) -> str:
        forms = self._sound_forms(word)
        return self._chance.choices(list(forms), list(forms.values()))[0] if forms else word

    def _by_ear(self, word: str) -> str:
        """`word` after several spelling rules, so long as it sounds the same."""
        key, typed = self._pack.sound_key, word
        for _ in range(4):
            other = self._by_sound(typed)
            typed = other if key(other) == key(word) else typed
        return self._accented(typed) if self._happens(0.25) else typed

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
        # One that looks or sounds like a real word would teach the selector to keep errors.
        slip = edit.likeliest(made, self._pack, 1, least=0, limit=1)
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
