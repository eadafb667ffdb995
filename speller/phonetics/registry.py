"""Finds a language's module from its tag. Start with `load_language`.

The folders under `languages` are the list of languages, so adding one changes no other file.
"""

from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from speller.phonetics.transcription import Transcription


class Language(NamedTuple):
    """What a language's package provides, under the name `LANGUAGE`."""

    #: Other codes for the language, in lower case, such as its three-letter ISO 639 code.
    aliases: tuple[str, ...]
    #: The lower-case letters that its rules read. Other Latin letters are reduced to these.
    letters: str
    #: The names of its alphabets, in lower case; "ipa" is among them.
    alphabets: tuple[str, ...]
    #: (words of one phrase, alphabet, part of speech) -> a transcription for each word.
    #: No word is empty, and all are made of `letters`.
    transcribe: Callable[[Sequence[str], str, str | None], list[Transcription]]
    #: Any string -> a key that words which sound alike share.
    sound_key: Callable[[str], str]
    #: Pronouns that do not take the stress of the word that a hyphen joins them to.
    clitics: frozenset[str] = frozenset()
    #: Tells a word that follows another language's spelling, if the language has such a model.
    is_loanword: Callable[[str], bool] | None = None


@cache
def available_languages() -> tuple[str, ...]:
    """The tags of the languages that can be transcribed."""
    packages = Path(__file__).with_name("languages").glob("*/__init__.py")
    names = (package.parent.name.partition("_") for package in packages)
    return tuple(sorted(f"{code}-{region.upper()}".rstrip("-") for code, _, region in names))


def available_alphabets(language: str) -> tuple[str, ...]:
    """The names of the alphabets that `language` can be written in."""
    return load_language(language).alphabets


def resolve_language(tag: str) -> str:
    """The canonical form of a language tag, an ISO 639 code or a locale's name.

    A region other than the supported one is refused, since it would get the wrong accent and
    the wrong spelling without notice.
    """
    tags = available_languages()
    locale = str(tag).strip().partition(".")[0].partition("@")[0]
    code, _, region = locale.replace("_", "-").lower().partition("-")
    named = [known for known in tags if known.partition("-")[0] == code]
    for known in named or [known for known in tags if code in _import(known).aliases]:
        if not region or known.partition("-")[2] in ("", region.upper()):
            return known
    raise ValueError(f"Unknown language {tag!r}. Choose one of: {', '.join(tags)}.")


def resolve_alphabet(name: str, language: str) -> str:
    """The canonical form of an alphabet's name: case, hyphens and underscores do not count."""
    alphabets = load_language(language).alphabets
    if name in alphabets:
        return name
    for known in alphabets:
        if known.replace("-", "") == str(name).lower().replace("-", "").replace("_", ""):
            return known
    raise ValueError(
        f"Unknown alphabet {name!r} for {resolve_language(language)}. "
        f"Choose one of: {', '.join(alphabets)}."
    )


@lru_cache(maxsize=64)
def load_language(tag: str) -> Language:
    """The phonetics of the language that `tag` names, imported on first need."""
    return _import(resolve_language(tag))


def _import(tag: str) -> Language:
    module = import_module(f"{__package__}.languages.{tag.lower().replace('-', '_')}")
    language: Language = module.LANGUAGE
    return language
