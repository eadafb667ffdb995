"""From a word to Mexbet T22 or T50, or to the IPA for either. Start with `transcribe`."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, pairwise

from speller.phonetics.languages.es_mx.allophones import ALLOPHONES, ALLOPHONES_WITH_MERGER
from speller.phonetics.languages.es_mx.letter_x import respell_x
from speller.phonetics.languages.es_mx.phonemes import PHONEMES
from speller.phonetics.languages.es_mx.stress import SYLLABIFIER, stresses
from speller.phonetics.rules import RuleTable
from speller.phonetics.syllabifier import read_syllables
from speller.phonetics.transcription import SYLLABLE_BREAK, Alphabet, Transcription

_T22 = {"y": "i", "ʧ": "tS", "ʝ": "Z", "ɲ": "n~", "ɾ": "r(", "ʃ": "S", "ɬ": "tl"}
_BROAD_IPA = {"y": "i", "t": "t̪", "d": "d̪", "g": "ɡ", "ʧ": "t͡ʃ", "ɬ": "t͡ɬ"}
_NARROW_IPA = {
    "a_j": "a̟", "a_2": "ɑ", "E": "ɛ", "O": "ɔ", "I": "ɪ", "U": "ʊ", "i(": "i̯", "u(": "u̯",
    "t": "t̪", "k_j": "kʲ", "V": "β", "d": "d̪", "D": "ð", "g": "ɡ", "G": "ɣ", "tS": "t͡ʃ",
    "s_[": "s̪", "z_[": "z̪", "S": "ʃ", "dZ": "d͡ʒ", "Z": "ʝ",
    "M": "ɱ", "n_[": "n̪", "n_j": "nʲ", "N": "ŋ", "n~": "ɲ",
    "l_[": "l̪", "l_j": "lʲ", "l_0": "l̥", "tl": "t͡ɬ", "r(": "ɾ", "r(_0": "ɾ̥", "r(_\\": "ɹ",
}  # fmt: skip

#: Each alphabet's symbols and, if it is a narrow one, its allophone rules.
ALPHABETS: dict[str, tuple[Alphabet, RuleTable | None]] = {
    "ipa": (Alphabet(_BROAD_IPA), None),
    "ipa-narrow": (Alphabet(_NARROW_IPA), ALLOPHONES),
    "t22": (Alphabet(_T22, stress_mark=""), None),
    "t50": (Alphabet({}, stress_mark=""), ALLOPHONES),
    "t50-mn": (Alphabet({}, stress_mark=""), ALLOPHONES_WITH_MERGER),
}
_STRESS_SUFFIX = "_7"
_CONSONANT_AND_H = re.compile("[bdlnrsxz]h")
# The vowel of a syllable is the last of its symbols from the first of these groups that has any.
_NUCLEI = ({"a", "a_j", "a_2", "e", "E", "o", "O"}, {"i", "I", "u", "U"}, {"y"})


@lru_cache(maxsize=1 << 16)
def transcribe(word: str, alphabet: str) -> Transcription:
    """The transcription of a word in lower case. No rule looks at its neighbours."""
    (symbols, stress_mark), allophones = ALPHABETS[alphabet]
    written = SYLLABIFIER.split(word)
    stressed = stresses(written)
    spoken = phonemes(written)
    if allophones:
        spoken = _allophones(spoken, allophones)
    syllables = [[symbols.get(phone, phone) for phone in phones] for phones in spoken]
    if not stress_mark:
        for index in stressed:
            for position in _nucleus(spoken[index]):
                syllables[index][position] += _STRESS_SUFFIX
    stress = stressed[-1] if stressed else None
    return Transcription(word, tuple(map(tuple, filter(None, syllables))), stress, stress_mark)


def phonemes(written: Sequence[str]) -> list[list[str]]:
    """The phonemes of each written syllable, a character each."""
    letters = respell_x("".join(written))
    # Before a silent h, a consonant is spoken with the next syllable: des-ha-cer, de.sa.ser.
    cuts = [
        cut - bool(cut and _CONSONANT_AND_H.match(letters, cut - 1))
        for cut in accumulate(map(len, written), initial=0)
    ]
    syllables = read_syllables(PHONEMES, [letters[start:end] for start, end in pairwise(cuts)])
    if len(syllables[-1]) > 1 and syllables[-1][-1] == "ɬ":  # a syllable of its own in Mexbet
        syllables.append([syllables[-1].pop()])
    return syllables


def _allophones(syllables: list[list[str]], table: RuleTable) -> list[list[str]]:
    symbols = table.apply(SYLLABLE_BREAK.join(map("".join, syllables)))
    return [syllable.split() for syllable in " ".join(symbols).split(SYLLABLE_BREAK)]


def _nucleus(phones: list[str]) -> list[int]:
    """The position of the syllable's vowel, in a list that is empty if it has none."""
    for vowels in _NUCLEI:
        if positions := [position for position, phone in enumerate(phones) if phone in vowels]:
            return positions[-1:]
    return []
