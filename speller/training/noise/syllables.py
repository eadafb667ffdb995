"""The slips that garble a long word: a syllable lost or doubled, a letter that strays."""

import re

from speller.candidates.channel import VOWELS
from speller.training.noise.chance import Chance

_INNER_SYLLABLE = re.compile(f"(?<=...)[^{VOWELS}-][rl]?[{VOWELS}](?=...)")
# These can close a syllable or follow its first consonant, so they are easily lost or moved.
_LOOSE = re.compile(f"(?<=[^{VOWELS}])[rl]|(?<=.)[rsn](?=[^{VOWELS}])")


def garbled(word: str, chance: Chance) -> str:
    forms = _syllable_slips(word) | _strays(word) | _exchanges(word)
    forms.pop(word, None)
    return chance.among(forms) if forms else word


def _syllable_slips(word: str) -> dict[str, float]:
    """A syllable is lost above all beside one that is like it: probalidade."""
    forms: dict[str, float] = {}
    for match in _INNER_SYLLABLE.finditer(word):
        head, syllable, tail = word[: match.start()], match[0], word[match.end() :]
        echoes = not set(syllable).isdisjoint(head[-1] + tail[:2])
        forms[head + tail] = 3 if echoes else 1
        forms[head + syllable + syllable + tail] = 0.5
    return forms


def _strays(word: str) -> dict[str, float]:
    """Lost (frustado), or moved to stand beside another vowel (largato)."""
    forms = {}
    for match in _LOOSE.finditer(word):
        rest = word[: match.start()] + word[match.end() :]
        forms[rest] = 3.0
        for at in range(max(1, match.start() - 4), min(len(rest), match.start() + 5)):
            if (rest[at - 1] in VOWELS) != (rest[at] in VOWELS):
                forms[rest[:at] + match[0] + rest[at:]] = 0.4
    return forms


def _exchanges(word: str) -> dict[str, float]:
    """Two consonants across a vowel, or two vowels across a consonant: protudo."""
    vowel = [letter in VOWELS for letter in word]
    return {
        word[:at] + word[at + 2] + word[at + 1] + word[at] + word[at + 3 :]: 0.3
        for at in range(1, len(word) - 3)
        if vowel[at] == vowel[at + 2] != vowel[at + 1]
    }
