"""From a word to the SAMPA of Braga and Coelho, or to the IPA for it. Start with `transcribe`."""

from functools import lru_cache

from speller.phonetics.languages.gl.letters import CLASSES, LETTER_RULES
from speller.phonetics.languages.gl.marking import mark
from speller.phonetics.languages.gl.mid_vowels import AMENDMENTS, PAPER
from speller.phonetics.rules import RuleTable
from speller.phonetics.syllabifier import read_syllables
from speller.phonetics.transcription import Alphabet, Transcription

RULES = RuleTable(*AMENDMENTS, *PAPER, *LETTER_RULES, **CLASSES)

_NASAL = "~"
_VOWELS = {"a": "a", "e": "e", "E": "ɛ", "i": "i", "o": "o", "O": "ɔ", "u": "u", "j": "j", "w": "w"}
_IPA = {
    **_VOWELS,
    **{vowel + _NASAL: f"{ipa}\N{COMBINING TILDE}" for vowel, ipa in _VOWELS.items()},
    "g": "ɡ", "tS": "t͡ʃ", "dZ": "d͡ʒ", "T": "θ", "T*": "ð", "S": "ʃ", "jj": "ʝ",
    "J": "ɲ", "N": "ŋ", "L": "ʎ", "l*": "ɫ", "r": "ɾ", "rr": "r",
}  # fmt: skip
ALPHABETS = {"ipa": Alphabet(_IPA), "sampa": Alphabet({}, stress_mark='"')}


@lru_cache(maxsize=1 << 16)
def transcribe(word: str, next_letter: str, alphabet: str) -> Transcription:
    """The transcription of a word in lower case, given how the next word begins, if one does."""
    symbols, stress_mark = ALPHABETS[alphabet]
    written, stress = mark(word)
    spoken = read_syllables(RULES, written, f" {next_letter}")
    _nasalise(spoken)
    syllables = (tuple(symbols.get(phone, phone) for phone in phones) for phones in spoken)
    return Transcription(word, tuple(filter(None, syllables)), stress, stress_mark)


def _nasalise(syllables: list[list[str]]) -> None:
    """Join each nasal mark to the vowel before it, which may end the syllable before."""
    previous: list[str] = []
    for index, phones in enumerate(syllables):
        syllables[index] = []
        for phone in phones:
            if phone != _NASAL:
                previous = syllables[index]
                previous.append(phone)
            elif previous and previous[-1] in _VOWELS:
                previous[-1] += _NASAL
