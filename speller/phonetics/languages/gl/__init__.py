"""Galician: the letter-to-sound rules of Braga and Coelho, in their SAMPA and in IPA.

`marking` adds the stress and what the word lists know, `mid_vowels` and `letters` hold the rules,
and `reading` applies them.
"""

from collections.abc import Sequence
from itertools import zip_longest

from speller.phonetics.languages.gl import reading
from speller.phonetics.languages.gl.key import sound_key
from speller.phonetics.languages.gl.loanwords import is_loanword
from speller.phonetics.registry import Language
from speller.phonetics.transcription import Transcription


def _transcribe(words: Sequence[str], alphabet: str, pos: str | None) -> list[Transcription]:
    return [
        reading.transcribe(word, following[:1], alphabet)
        for word, following in zip_longest(words, words[1:], fillvalue="")
    ]


LANGUAGE = Language(
    aliases=("glg",),
    letters="abcdefghijklmnopqrstuvwxyzáéíóúüïñç",
    alphabets=tuple(reading.ALPHABETS),
    transcribe=_transcribe,
    sound_key=sound_key,
    is_loanword=is_loanword,
)
