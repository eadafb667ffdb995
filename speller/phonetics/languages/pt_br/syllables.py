"""Syllables and stress, marked in a string of phonemes. Start with `mark`.

Every vowel is a nucleus, since the first table has already told the glides apart. Each takes the
longest onset that Portuguese allows, and the rest closes the syllable before it.
"""

import re

from speller.phonetics.transcription import STRESS, SYLLABLE_BREAK

_VOWELS = "aeiouáâãéêíóôõú"
_ONSET = "[pbtdkgfv]ɾ|[pbtkgf]l|[kg]w|tʃ|[^jw]"
_SYLLABLE = re.compile(
    rf"[^{_VOWELS}]*[{_VOWELS}][^{_VOWELS}]*?(?=(?:(?![{_VOWELS}])(?:{_ONSET}))?[{_VOWELS}]|$)"
)
_NUCLEUS = re.compile(f"(?=[{_VOWELS}])")
_ACCENT = re.compile("[áâéêíóôú]")
# The endings that leave the stress on the syllable before; any other draws it. Only foreign words
# end in -en, -on or a stop, and most of those are not stressed on the last syllable.
_WEAK_ENDING = re.compile("(?:[aeo]s?|[ae]m|ens|[eo]n|[bdfgkpt])$")


def mark(phonemes: str) -> str:
    """Put a break between syllables and the stress mark just before the stressed vowel."""
    syllables = _SYLLABLE.findall(phonemes)
    if not syllables:
        return phonemes
    stress = _stressed(syllables)
    syllables[stress] = _NUCLEUS.sub(STRESS, syllables[stress])
    return SYLLABLE_BREAK.join(syllables)


def _stressed(syllables: list[str]) -> int:
    """A written accent decides, then a tilde near the end, then the word's ending."""
    last = len(syllables) - 1
    for index in range(last, -1, -1):
        if _ACCENT.search(syllables[index]):
            return index
    if last and "ã" not in syllables[last] and _WEAK_ENDING.search(syllables[last]):
        return last - 1
    return last
