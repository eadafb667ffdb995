"""The written syllables of a Spanish word and its stressed vowel, by the Academy's rules."""

import re
from collections.abc import Sequence
from unicodedata import normalize

from speller.phonetics.spelling import spoken_parts
from speller.phonetics.syllabifier import Syllabifier

LETTERS = "abcdefghijklmnopqrstuvwxyzáéíóúüñ"

_NO_VOWEL_NEXT = "(?![aeiouáéíóú])"
SYLLABIFIER = Syllabifier(
    nucleus=(
        "(?!(?<=[qg])u[eéií])"  # the u of "que" and "gui" is no vowel
        f"(?:[iuü]?[aeoáéó](?:[iuy]{_NO_VOWEL_NEXT})?"
        f"|iú|[uü]í|(?:iu|[uü][iy]){_NO_VOWEL_NEXT}"
        f"|[iuüíú]|y{_NO_VOWEL_NEXT})"
    ),
    # The prefixes of "sub-rayar" and "des-hacer" keep their last letter.
    onset="[pbfckgt]l|(?!(?<=^su)b)[pbfckgtd]r|ll|rr|[qg]u|[ct]h|(?<!^de)sh|.",
    weak_ending="[aeiou][ns]?",
)

# An adverb in -mente keeps the stress of its adjective. These words only look like one.
_ADVERB = re.compile(".{2,}[aelnrsz]mente")
_NOT_ADVERBS = frozenset(
    """atormente cemente clemente complemente fermente fundamente implemente inclemente incremente
    juramente medicamente ornamente parlamente reglamente sacramente suplemente vehemente
    """.split()  # noqa: SIM905
)
_STRESSED_VOWEL = re.compile("[áéíóú]|[aeo]|[iu](?![aeiouáéíóú])|y(?![aeiouáéíóú])|ü(?![eiéí])")
_CAPITALS = str.maketrans("aeiouyüáéíóú", "AEIOUYÜAEIOU")


def stresses(syllables: Sequence[str]) -> list[int]:
    """The indices of the stressed syllables: two in an adverb in -mente, the main one last."""
    word = "".join(syllables)
    if _ADVERB.fullmatch(word) and word not in _NOT_ADVERBS:
        return [*stresses(syllables[:-2]), len(syllables) - 2] if len(syllables) > 2 else [0]
    stress = SYLLABIFIER.stress(syllables)
    return [] if stress is None else [stress]


def syllabify(word: str) -> tuple[str, ...]:
    """The written syllables of a word, in lower case: the `div_sil` of the Mexbet paper."""
    parts = spoken_parts(word, LETTERS)
    return tuple(syllable for part in parts for syllable in SYLLABIFIER.split(part))


def mark_stressed_vowel(word: str) -> str:
    """The word in lower case with its stressed vowel in capitals: the paper's `vocal_tonica`."""
    return re.sub(f"[{LETTERS}]+", lambda part: _mark(part[0]), normalize("NFC", word.lower()))


def _mark(word: str) -> str:
    syllables = SYLLABIFIER.split(word)
    for index in stresses(syllables):
        syllables[index] = _STRESSED_VOWEL.sub(
            lambda vowel: vowel[0].translate(_CAPITALS), syllables[index], count=1
        )
    return "".join(syllables)
