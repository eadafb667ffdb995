"""Syllables and stress for spellings that mark every irregular stress with an accent.

A `Syllabifier` cuts the written word, and `read_syllables` carries its cuts over to the phones
that a rule table writes, so that the table's contexts need not mention syllable breaks.
"""

import re
from collections.abc import Sequence
from itertools import accumulate, pairwise

from speller.phonetics.rules import RuleTable

_ACCENTED = re.compile("[áéíóú]")
_VOWEL = re.compile("[aeiouyáéíóúïü]")


class Syllabifier:
    """Three regular expressions over letters that say how a language builds syllables.

    `nucleus` matches a vowel with its glides, `onset` the consonants that may begin a syllable,
    and `weak_ending` the end of a word that is stressed on its next-to-last syllable.
    """

    def __init__(self, *, nucleus: str, onset: str, weak_ending: str) -> None:
        self._nucleus = re.compile(nucleus)
        self._onset = re.compile(f"(?:{onset})?$")
        self._weak_ending = re.compile(f"(?:{weak_ending})$")

    def split(self, word: str) -> list[str]:
        """The written syllables of a word. Each takes the longest onset that it may."""
        cuts = [0]
        for left, right in pairwise(self._nucleus.finditer(word)):
            onset = self._onset.search(word, left.end(), right.start())
            cuts.append(onset.start() if onset else right.start())
        return [word[start:end] for start, end in pairwise([*cuts, len(word)])]

    def stress(self, syllables: Sequence[str]) -> int | None:
        """The index of the stressed syllable, or None for a word without a vowel."""
        last = len(syllables) - 1
        for index in range(last, -1, -1):
            if _ACCENTED.search(syllables[index]):
                return index
        if not _VOWEL.search(syllables[last]):
            return None
        return last - 1 if last and self._weak_ending.search(syllables[last]) else last


def read_syllables(table: RuleTable, syllables: Sequence[str], after: str = "") -> list[list[str]]:
    """The phones of each written syllable. `after` is what the rules see beyond the word.

    A letter that begins a syllable and has two consonants leaves one behind, as the x of ta-xi.
    """
    phones: list[list[str]] = [[] for _ in syllables]
    starts = list(accumulate(map(len, syllables), initial=0))
    index = 0
    for offset, letters, rule in table.trace("".join(syllables) + after):
        if offset >= starts[-1]:
            break
        while offset >= starts[index + 1]:
            index += 1
        written = rule.phones.split() if rule else [letters]
        if index and offset == starts[index] and written == ["k", "s"]:
            phones[index - 1].append(written.pop(0))
        phones[index] += written
    return phones
