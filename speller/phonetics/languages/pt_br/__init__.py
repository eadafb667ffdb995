"""Brazilian Portuguese."""

from collections.abc import Sequence

from speller.phonetics.languages.pt_br.key import sound_key
from speller.phonetics.languages.pt_br.letters import LETTERS, PHONEMES
from speller.phonetics.languages.pt_br.sounds import PHONES
from speller.phonetics.languages.pt_br.syllables import mark
from speller.phonetics.registry import Language
from speller.phonetics.transcription import Alphabet, Transcription

ALPHABETS = {"ipa": Alphabet({"E": "e", "O": "o", "X": "ʃ", "Q": "k", "G": "g"})}


def transcribe(words: Sequence[str], alphabet: str, pos: str | None) -> list[Transcription]:
    marked = " ".join(mark(PHONEMES.rewrite(word)) for word in words)
    return ALPHABETS[alphabet].write(words, PHONES.apply(marked))


LANGUAGE = Language(
    aliases=("por",),
    letters=LETTERS,
    alphabets=tuple(ALPHABETS),
    transcribe=transcribe,
    sound_key=sound_key,
)
