"""The public calls: `transcribe` for a word, `transcribe_text` for running text, `sound_key`."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, islice

from speller.phonetics.registry import Language, load_language, resolve_alphabet
from speller.phonetics.spelling import phrases, spoken_parts
from speller.phonetics.transcription import Transcription


def transcribe(
    word: str, language: str, alphabet: str = "ipa", pos: str | None = None
) -> Transcription:
    """The phones, syllables and stress of one word, rightly spelt or not.

    `pos` is the word's part of speech, which tells some homographs apart. Digits, punctuation and
    other scripts have no phones. A compound takes the stress of its last stressed part.
    """
    return transcribe_word(word, load_language(language), resolve_alphabet(alphabet, language), pos)


def transcribe_text(text: str, language: str, alphabet: str = "ipa") -> list[Transcription]:
    """A transcription for each word of running text, with the changes between neighbours.

    Sounds do not affect each other across punctuation, a line end or a word without phones.
    """
    phonetics = load_language(language)
    alphabet = resolve_alphabet(alphabet, language)
    return [
        transcription
        for phrase in phrases(text)
        for transcription in _transcribe_phrase(phrase, phonetics, alphabet)
    ]


def is_loanword(word: str, language: str) -> bool:
    """Whether a word keeps another language's spelling, so that `transcribe` may misread it."""
    test = load_language(language).is_loanword
    return bool(test and test(word))


def sound_key(word: str, language: str) -> str:
    """A key that a word shares with the misspellings that sound like it.

    Keys are for comparing with each other. Their form may change between releases.
    """
    return load_language(language).sound_key(word)


def sound_key_function(language: str) -> Callable[[str], str]:
    """`sound_key` for one language, without the look-up on each call."""
    return load_language(language).sound_key


def transcribe_word(
    word: str, phonetics: Language, alphabet: str, pos: str | None
) -> Transcription:
    """`transcribe`, for a language and an alphabet that are already resolved."""
    parts = spoken_parts(word, phonetics.letters)
    return _join(word, phonetics.transcribe(parts, alphabet, pos) if parts else (), phonetics)


def _transcribe_phrase(
    words: Sequence[str], phonetics: Language, alphabet: str
) -> Iterator[Transcription]:
    cleaned = [(word, spoken_parts(word, phonetics.letters)) for word in words]
    for is_spoken, group in groupby(cleaned, key=lambda pair: bool(pair[1])):
        run = list(group)
        all_parts = [part for _, parts in run for part in parts]
        sounds = iter(phonetics.transcribe(all_parts, alphabet, None) if is_spoken else ())
        for word, parts in run:
            yield _join(word, list(islice(sounds, len(parts))), phonetics)


def _join(word: str, parts: Sequence[Transcription], phonetics: Language) -> Transcription:
    """One transcription for a word that hyphens or digits cut into parts."""
    if not parts:
        return Transcription(word)
    _, syllables, stress, stress_mark = parts[0]
    for part in parts[1:]:
        if part.stress is not None and (stress is None or part.word not in phonetics.clitics):
            stress = len(syllables) + part.stress
        syllables += part.syllables
    return Transcription(word, syllables, stress, stress_mark)
