"""`speller transcribe`: the phones, syllables and stress of words or of running text."""

import json
from typing import Annotated

from typer import Argument, Option

from speller import phonetics
from speller.cli.options import AsJson, Encoding
from speller.errors import OptionError
from speller.files import read_lines
from speller.phonetics.registry import resolve_alphabet
from speller.phonetics.spelling import phrases

Language = Annotated[str, Option("--language", "-l", metavar="TAG", help="{languages}.")]
Alphabet = Annotated[
    str,
    Option("--alphabet", "-a", metavar="NAME", help="ipa, or another that the language has."),
]


def transcribe(
    text: Annotated[
        list[str] | None,
        Argument(metavar="TEXT", help="Words, or running text in quotes. None is standard input."),
    ] = None,
    language: Language = "pt-BR",
    alphabet: Alphabet = "ipa",
    pos: Annotated[
        str | None,
        Option("--pos", metavar="TAG", help="The part of speech of single words: NOUN, VERB, ..."),
    ] = None,
    as_json: AsJson = False,
    encoding: Encoding = None,
) -> None:
    """Show how words sound: each on a line, then a tab and its phones.

    The words of one argument, or of one line of input, are read as running text, where a word's
    sounds depend on its neighbours.

    Example:
        speller transcribe casa "as asas" --alphabet x-sampa
    """
    alphabet = resolve_alphabet(alphabet, language)
    for line in text or read_lines("-", encoding=encoding):
        for spoken in _transcribe_line(line, language, alphabet, pos):
            print(_as_json(spoken) if as_json else f"{spoken.word}\t{spoken}")


def _transcribe_line(
    line: str, language: str, alphabet: str, pos: str | None
) -> list[phonetics.Transcription]:
    if pos is None:
        return phonetics.transcribe_text(line, language, alphabet)
    words = [word for phrase in phrases(line) for word in phrase]
    if len(words) > 1:
        raise OptionError(f"--pos is for single words, but {line[:60]!r} has {len(words)}")
    return [phonetics.transcribe(word, language, alphabet, pos) for word in words]


def _as_json(spoken: phonetics.Transcription) -> str:
    fields = ("word", "phones", "syllables", "stress")
    return json.dumps({field: getattr(spoken, field) for field in fields}, ensure_ascii=False)
