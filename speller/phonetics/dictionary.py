"""From a text or a word list to a pronunciation dictionary. Start with `build_dictionary`.

The steps are Aeiouadô's: count the words, drop the rare ones and those with digits or another
script, set the loanwords aside for a person to transcribe, and transcribe the rest.
"""

import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import groupby
from typing import NamedTuple

from speller.phonetics.converter import transcribe_word
from speller.phonetics.registry import load_language, resolve_alphabet
from speller.phonetics.spelling import is_readable, phrases
from speller.phonetics.transcription import Transcription


def _htk_string(text: str) -> str:
    """HTK takes a leading quote for the start of a string, and a backslash for an escape."""
    escaped = text.replace("\\", "\\\\")
    return f"\\{escaped}" if escaped.startswith(("'", '"')) else escaped


_LINE_FORMATS: dict[str, Callable[[Transcription], str]] = {
    "tsv": lambda entry: f"{entry.word}\t{entry}",
    "kaldi": lambda entry: " ".join((entry.word, *entry.phones)),
    "htk": lambda entry: " ".join(map(_htk_string, (entry.word, f"[{entry.word}]", *entry.phones))),
    "sphinx": lambda entry: " ".join((entry.word, *entry.phones)),
}


def resolve_format(name: str) -> str:
    """The canonical form of a dictionary format's name."""
    if name.lower() not in _LINE_FORMATS:
        raise ValueError(f"Unknown format {name!r}. Choose one of: {', '.join(_LINE_FORMATS)}.")
    return name.lower()


class PronunciationDictionary(NamedTuple):
    """The transcribed words and those left out, in the byte order that Kaldi and HTK expect."""

    entries: tuple[Transcription, ...]
    #: Spelt as in another language, so the rules would misread them.
    loanwords: tuple[str, ...]
    #: With digits or the letters of another script.
    unreadable: tuple[str, ...]

    def lines(self, format: str = "tsv") -> Iterator[str]:
        """The entries as lines without their ends, in "tsv", "kaldi", "htk" or "sphinx" form."""
        format = resolve_format(format)
        entries = _numbered(self.entries) if format == "sphinx" else self.entries
        return map(_LINE_FORMATS[format], entries)


def _numbered(entries: Iterable[Transcription]) -> Iterator[Transcription]:
    """Sphinx calls a word's second pronunciation word(2), and so on."""
    for word, group in groupby(entries, key=lambda entry: entry.word):
        for number, entry in enumerate(group, 1):
            yield entry._replace(word=f"{word}({number})") if number > 1 else entry


def build_dictionary(
    texts: Iterable[str] | Mapping[str, int],
    language: str,
    *,
    alphabet: str = "ipa",
    min_count: int = 1,
    keep_loanwords: bool = False,
) -> PronunciationDictionary:
    """Transcribe, in lower case, each word that `texts` hold at least `min_count` times.

    `texts` are documents, lines or single words, or a mapping from words to their counts.
    """
    phonetics = load_language(language)
    alphabet = resolve_alphabet(alphabet, language)
    if min_count < 1:
        raise ValueError(f"min_count must be at least 1, not {min_count}.")
    counts = _count_words([texts] if isinstance(texts, str) else texts)
    entries, loanwords, unreadable = [], [], []
    for word in sorted(word for word, count in counts.items() if count >= min_count):
        entry = transcribe_word(word, phonetics, alphabet, None)
        if not (entry.syllables and is_readable(word, phonetics.letters)):
            unreadable.append(word)
        elif not keep_loanwords and phonetics.is_loanword and phonetics.is_loanword(word):
            loanwords.append(word)
        else:
            entries.append(entry)
    return PronunciationDictionary(tuple(entries), tuple(loanwords), tuple(unreadable))


def _count_words(texts: Iterable[str]) -> Counter[str]:
    counts: Counter[str] = Counter()
    for text in texts:
        times = texts[text] if isinstance(texts, Mapping) else 1
        for phrase in phrases(unicodedata.normalize("NFC", text.lower()).replace("\u00ad", "")):
            for word in phrase:
                counts[word] += times
    return counts
