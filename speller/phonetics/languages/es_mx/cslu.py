"""The text-to-speech front end of Serridge et al. (the CSLU Toolkit), in Worldbet.

`transcribe` gives the phonemes of their Table 1, the syllables of Table 2 and their stress rules;
`duration_factors` is Table 3. The paper prints no letter rules: these follow its examples.
"""

import re
from functools import lru_cache

from speller.phonetics.languages.es_mx.letter_x import respell_x
from speller.phonetics.languages.es_mx.phonemes import PHONEMES
from speller.phonetics.rules import Rule, RuleTable
from speller.phonetics.transcription import Transcription

# Where Worldbet parts from Mexbet's phonemes. An asterisk marks a written accent.
OWN_RULES = (
    Rule("á", "a*", example=("cuál", "a*")),
    Rule("é", "e*", example=("café", "e*")),
    Rule("í", "i*", example=("maría", "i*")),
    Rule("ó", "o*", example=("noción", "o*")),
    Rule("ú", "u*", example=("algún", "u*")),
    Rule("hu", "w", before="[aeoáéó]", example=("hueso", "w")),
    Rule("hi", "j", after="#", before="[aeoáéó]", example=("hielo", "j")),
    Rule("ü|w", "w", before="{vowel}", example=("güero", "w")),
    Rule("y", "j", before="{vowel}", example=("mayo", "j")),
    Rule("n", "N", before="[kqgj]|c(?![heiéí])", example=("mango", "N")),
    Rule("tl", "t l", example=("náhuatl", "t l")),
)
LETTERS_TO_PHONEMES = RuleTable(*OWN_RULES, *PHONEMES.rules, **PHONEMES.classes)
# The inventory has no /ʃ/; the affricate is its usual stand-in.
_WORLDBET = {"y": "i", "ʧ": "tS", "ʃ": "tS", "ʝ": "dZ", "ɲ": "n~", "ɾ": "r("}

_CONSONANTS = "b tS dZ d f g j k l m n N n~ p r( r s t x"
_VOWELS = "a a* e e* o o* i i* u u*"
_LEFT_NEIGHBOURS = {
    phoneme: frozenset(neighbours.split())
    for phonemes, neighbours in {
        "a a* e e*": f"i u o w {_CONSONANTS}",
        "o o*": f"i u w {_CONSONANTS}",
        "i u": f"{_VOWELS} w {_CONSONANTS}",
        "i* u*": f"w {_CONSONANTS}",
        "w": _CONSONANTS,
        "l r(": "b d f g k p t",
    }.items()
    for phoneme in phonemes.split()
}
_IS_VOWEL = frozenset(_VOWELS.split())
_DURATION_FACTORS = (1.12, 0.82, 0.68, 0.66, 0.54, 0.50)


@lru_cache(maxsize=1 << 16)
def transcribe(word: str) -> Transcription:
    """The Worldbet transcription of a word in lower case."""
    phonemes = [_WORLDBET.get(phone, phone) for phone in LETTERS_TO_PHONEMES.apply(respell_x(word))]
    syllables = _syllabify(phonemes)
    plain = tuple(tuple(phoneme.rstrip("*") for phoneme in syllable) for syllable in syllables)
    return Transcription(word, plain, _stress(word, syllables), stress_mark="'")


def duration_factors(transcription: Transcription) -> tuple[float, ...]:
    """For each phone, what to multiply its average duration by: less in a longer syllable."""
    return tuple(
        _DURATION_FACTORS[min(len(syllable), len(_DURATION_FACTORS)) - 1]
        for syllable in transcription.syllables
        for _ in syllable
    )


def _syllabify(phonemes: list[str]) -> list[list[str]]:
    """Grow syllables from the right, for as long as the table allows the neighbour to the left.

    The paper lets a lone consonant take any neighbour. Here so does a cluster that has no vowel
    yet, or the "ns" of "instante" would be a syllable.
    """
    syllables: list[list[str]] = []
    for phoneme in reversed(phonemes):
        if syllables and (
            phoneme in _LEFT_NEIGHBOURS.get(syllables[-1][0], ())
            or _IS_VOWEL.isdisjoint(syllables[-1])
        ):
            syllables[-1].insert(0, phoneme)
        else:
            syllables.append([phoneme])
    if len(syllables) > 1 and _IS_VOWEL.isdisjoint(syllables[-1]):  # the s of "stop"
        stranded = syllables.pop()
        syllables[-1][:0] = stranded
    return syllables[::-1]


def _stress(word: str, syllables: list[list[str]]) -> int | None:
    for index in reversed(range(len(syllables))):
        if any(phoneme.endswith("*") for phoneme in syllables[index]):
            return index
    if len(syllables) < 2:
        return None
    # By the last letter, not the last phoneme: "feliz" ends in /s/ and "estoy" in a vowel.
    return len(syllables) - (2 if re.search("[aeiouns]$", word) else 1)
