"""Pronunciations from spelling: phones, syllables and stress. Start with `transcribe`.

One engine (`rules`) and one result type (`transcription`) serve every language, and each language
is a folder of rule tables under `languages`. Nothing here imports from the rest of the speller.
"""

from speller.phonetics.converter import is_loanword, sound_key, transcribe, transcribe_text
from speller.phonetics.converter import sound_key_function as sound_key_function
from speller.phonetics.dictionary import PronunciationDictionary, build_dictionary
from speller.phonetics.registry import available_alphabets, available_languages, resolve_language
from speller.phonetics.rich import RichSentences, select_rich_sentences
from speller.phonetics.transcription import Transcription

__all__ = [
    "PronunciationDictionary",
    "RichSentences",
    "Transcription",
    "available_alphabets",
    "available_languages",
    "build_dictionary",
    "is_loanword",
    "resolve_language",
    "select_rich_sentences",
    "sound_key",
    "transcribe",
    "transcribe_text",
]
