"""From a transcript to its words and their phones. Start with `pronounce`."""

import unicodedata

from speller.errors import InputError
from speller.phonetics import transcribe
from speller.phonetics.languages.es_mx.stress import LETTERS
from speller.phonetics.spelling import is_readable, phrases
from speller.speech.acoustics.model import Pronunciations
from speller.speech.reading import spell_out

LANGUAGE = "es-MX"


def pronounce(text: str, dictionary: Pronunciations) -> list[tuple[str, list[tuple[str, ...]]]]:
    """Each word that is said, and its pronunciations: the dictionary's, or Mexican Spanish."""
    if dictionary:
        listed = [unicodedata.normalize("NFC", word.lower()) for word in _words(text)]
        if listed and all(word in dictionary for word in listed):
            return [(word, list(dictionary[word])) for word in listed]
    words = [word.lower() for word in spoken_words(spell_out(text))]
    if not words:
        raise InputError(f"there is no word to say in {text[:60]!r}")
    return [
        (word, list(dictionary.get(word) or [transcribe(word, LANGUAGE).phones])) for word in words
    ]


def spoken_words(text: str) -> list[str]:
    """The words of a text that has been spelt out. One in another script is an error."""
    words = _words(text)
    for word in words:
        if not is_readable(word, LETTERS):
            raise InputError(f"cannot pronounce {word!r}; write it as it sounds in Spanish")
    return [word for word in words if transcribe(word, LANGUAGE).phones]


def _words(text: str) -> list[str]:
    return [word for phrase in phrases(text) for word in phrase]
