"""Pronunciations from spelling: phones, syllables and stress. Start with `transcribe`.

One engine (`rules`) and one result type (`transcription`) serve every language, and each language
is a folder of rule tables under `languages`. Nothing here imports from the rest of the speller.
"""

from speller.phonetics.converter import sound_key, transcribe, transcribe_text
from speller.phonetics.converter import sound_key_function as sound_key_function
from speller.phonetics.registry import available_alphabets, available_languages, resolve_language
from speller.phonetics.transcription import Transcription

__all__ = [
    "Transcription",
    "available_alphabets",
    "available_languages",
    "resolve_language",
    "sound_key",
    "transcribe",
    "transcribe_text",
]
