"""Mexican Spanish: Mexbet T22 and T50, their IPA, and the Worldbet of the CSLU front end.

A word is cut into syllables (`stress`), read as phonemes (`phonemes`) and, for the narrow
alphabets, as allophones (`allophones`); `mexbet` joins these steps. `cslu` is a front end apart.
"""

from collections.abc import Sequence

from speller.phonetics.languages.es_mx import cslu, mexbet
from speller.phonetics.languages.es_mx.cslu import duration_factors
from speller.phonetics.languages.es_mx.key import sound_key
from speller.phonetics.languages.es_mx.loanwords import is_loanword
from speller.phonetics.languages.es_mx.stress import LETTERS, mark_stressed_vowel, syllabify
from speller.phonetics.languages.es_mx.transformation import restore_text, transform_text
from speller.phonetics.registry import Language
from speller.phonetics.transcription import Transcription

__all__ = ["duration_factors", "mark_stressed_vowel", "restore_text", "syllabify", "transform_text"]


def _transcribe(words: Sequence[str], alphabet: str, pos: str | None) -> list[Transcription]:
    if alphabet == "worldbet":
        return [cslu.transcribe(word) for word in words]
    return [mexbet.transcribe(word, alphabet) for word in words]


LANGUAGE = Language(
    aliases=("spa",),
    letters=LETTERS,
    alphabets=(*mexbet.ALPHABETS, "worldbet"),
    transcribe=_transcribe,
    sound_key=sound_key,
    is_loanword=is_loanword,
)
