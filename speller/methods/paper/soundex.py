"""Method II: a candidate that phonetic rules explain, else one with the same Soundex code.

Failing both, the nearest wins. Frequency settles ties. The rules are the pack's `spellings`.
"""

from collections.abc import Iterable
from functools import cached_property
from itertools import groupby

from rapidfuzz.distance import Levenshtein

from speller.methods.paper.nonword import NonWordMethod
from speller.pack.tables import Spelling
from speller.text.case import strip_accents

_MOST_RULES = 2
_CODE_LENGTH = 4
_DIGITS = {
    letter: str(digit)
    for digit, letters in enumerate(("bfpv", "cgjkqsxz", "dt", "l", "mn", "r"), 1)
    for letter in letters
}


def soundex(word: str) -> str:
    """Soundex with the first letter coded too, as in the paper: `perto` and `forte` are 1630."""
    digits = (_DIGITS.get(letter, "") for letter in strip_accents(word) if letter not in "hw")
    return "".join(digit for digit, _ in groupby(digits)).ljust(_CODE_LENGTH, "0")[:_CODE_LENGTH]


class RulesAndSoundex(NonWordMethod):
    def rank(self, word: str, candidates: Iterable[str]) -> list[str]:
        code, homophones = soundex(word), self.homophones(word)
        return sorted(
            candidates,
            key=lambda other: (
                self._rules_needed(other, word),
                other not in homophones,
                soundex(other) != code,
                Levenshtein.distance(word, other),
                -self.pack.entry(other).frequency,
            ),
        )

    def homophones(self, word: str) -> list[str]:
        """The words to prefer between the rules and Soundex: none in this method."""
        return []

    def _rules_needed(self, meant: str, typed: str) -> int:
        """How many rules respell `meant` as `typed`, accents aside; one too many if none do."""
        bare_meant, bare_typed = strip_accents(meant), strip_accents(typed)

        def fewest(i: int, j: int, used: int) -> int:
            if used > _MOST_RULES or (i, j) == (len(meant), len(typed)):
                return used
            best = _MOST_RULES + 1
            letters = bare_meant[i : i + 1], bare_typed[j : j + 1]
            if letters[0] == letters[1]:
                best = fewest(i + 1, j + 1, used)
            for rule in self._rules.get(letters[0], []) + self._rules.get("0", []):
                end = i + len(rule.meant)
                if (
                    meant.startswith(rule.meant, i)
                    and bare_typed.startswith(rule.typed, j)
                    and not (rule.initial and i)
                    and (not rule.before or (meant[end : end + 1] or "$") in rule.before)
                ):
                    best = min(best, fewest(end, j + len(rule.typed), used + 1))
            return best

        return fewest(0, 0, 0)

    @cached_property
    def _rules(self) -> dict[str, list[Spelling]]:
        """The rules by the first letter meant, "0" for those that insert."""
        rules: dict[str, list[Spelling]] = {}
        for rule in self.pack.tables.spellings:
            bare = rule._replace(typed=strip_accents(rule.typed))
            rules.setdefault(strip_accents(rule.meant[:1]) or "0", []).append(bare)
        return rules
