"""Brings any string down to the letters that a language's rules read.

`phrases` cuts running text into words, and `spoken_parts` cleans each word.
"""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache

# Latin letters that Unicode does not decompose.
_PLAIN = {"ß": "ss", "æ": "ae", "œ": "oe", "ø": "o", "ł": "l", "đ": "d", "ð": "d", "ı": "i"}
_APOSTROPHES = "'’ʼ"
_HYPHENS = "-\u2010\u2011"
_SOFT_HYPHEN = "\u00ad"
_RUN = r"[^\W_](?:[^\W_]|[\u0300-\u036f])*"
_WORD = rf"{_RUN}(?:[{_HYPHENS}{_SOFT_HYPHEN}{_APOSTROPHES}]{_RUN})*"


class LetterMap(dict[int, str]):
    """A table for `str.translate` that keeps `letters` and reduces other Latin letters to them.

    Apostrophes and stray accents vanish. Anything else becomes a space.
    """

    def __init__(self, letters: str) -> None:
        super().__init__({ord(letter): letter for letter in letters})
        self._letters = letters

    def __missing__(self, code: int) -> str:
        character = chr(code)
        if character in _APOSTROPHES + _SOFT_HYPHEN or unicodedata.combining(character):
            return ""
        if not character.isalpha() or character in "ªº":
            return " "
        base = unicodedata.normalize("NFKD", _PLAIN.get(character, character)).lower()
        return "".join(letter for letter in base if letter in self._letters) or " "


_letter_map = cache(LetterMap)


def spoken_parts(word: str, letters: str) -> list[str]:
    """The runs of `letters` in a word, in lower case: one, unless a hyphen or a digit cuts it."""
    return unicodedata.normalize("NFC", word.lower()).translate(_letter_map(letters)).split()


def is_readable(word: str, letters: str) -> bool:
    """Whether `spoken_parts` loses nothing of a word but its hyphens and apostrophes."""
    return " " not in re.sub(f"[{_HYPHENS}]", "", word).translate(_letter_map(letters))


def phrases(text: str) -> Iterator[list[str]]:
    """The words of `text` as written, grouped between pauses: punctuation and line ends."""
    phrase: list[str] = []
    end = 0
    for match in re.finditer(_WORD, text):
        if phrase and text[end : match.start()].strip(" \t\u00a0"):
            yield phrase
            phrase = []
        phrase.append(match[0])
        end = match.end()
    if phrase:
        yield phrase
