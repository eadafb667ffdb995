"""Turn a source's lines into sentences of symbols that teach right spelling. Start at `sentences`.

Edited text passes as it is. In noisy text, what has one possible reading is mended (`vc`, `voce`,
`muitooo`), and a line is dropped when its accents cannot be trusted.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from lm.sources import Source
from speller.pack.lexicon import ATTESTED, Lexicon
from speller.pack.ngrams import UNKNOWN
from speller.text.case import strip_accents
from speller.text.tokens import as_word, split, symbol
from speller.training.lists import read_lists

_LISTS = Path(__file__).parent.parent / "lexicon"
_STRETCH = re.compile(r"(.)\1{2,}|(.)\2$")
# A reading this many Zipf units rarer is no rival: `e` may be `é`, but `de` is hardly `dê`.
_RIVAL_GAP = 1.5

_symbol = lru_cache(maxsize=1 << 19)(symbol)


def sentences(source: Source, lexicon: Lexicon, part: str = "train") -> Iterator[list[str]]:
    """The cleaned lines of one part of `source`. Words that stay unknown are left as they are."""
    lines = (list(map(_symbol, split(line))) for line in source.lines(part))
    if source.noisy:
        lines = (_cleaner(source.language, lexicon).clean(line) for line in lines)
    return filter(None, lines)


def known_sentences(source: Source, lexicon: Lexicon, part: str = "train") -> Iterator[list[str]]:
    """The `sentences` with `<unk>` for each non-word, so that a model learns where those stand."""
    known = cache(
        lambda typed: UNKNOWN if as_word(typed) and not _trusted(typed, lexicon) else typed
    )
    return (list(map(known, sentence)) for sentence in sentences(source, lexicon, part))


def _trusted(word: str, lexicon: Lexicon) -> bool:
    """Whether `word` is right, and no valid form that is nearly always a slip (`arvore`)."""
    entry = lexicon.entry(word)
    return entry.known and (entry.offered or entry.edited > 0 or entry.frequency >= ATTESTED)


class _Reading(NamedTuple):
    words: tuple[str, ...]
    lost_accent: bool = False
    has_twin: bool = False


class Cleaner:
    """Mends noisy lines by a lexicon and by a table of chat forms."""

    def __init__(self, lexicon: Lexicon, slang: Mapping[str, Sequence[str]]) -> None:
        self._lexicon = lexicon
        # A lexicon knows every single letter; a longer chat form that it knows is also a word.
        self._slang = {
            form: readings
            for form, readings in slang.items()
            if len(form) == 1 or form not in lexicon
        }
        self._accented: dict[str, list[str]] = defaultdict(list)
        for word, frequency in lexicon.valid():
            if frequency >= ATTESTED and not word.isascii():
                self._accented[strip_accents(word)].append(word)
        self._read = cache(self._reading)

    def clean(self, symbols: list[str]) -> list[str]:
        """The mended line, or nothing if one of its words may be another without its accent."""
        readings = [self._read(typed) for typed in symbols]
        careful = any(typed.isalpha() and not typed.isascii() for typed in symbols) and not any(
            reading.lost_accent for reading in readings
        )
        if not careful and any(reading.has_twin for reading in readings):
            return []
        return [word for reading in readings for word in reading.words]

    def _reading(self, typed: str) -> _Reading:
        twins = self._accented.get(strip_accents(typed), [])
        if typed in self._slang:
            expansion, *others = self._slang[typed]
            if self._has_rival(expansion, others):
                # A letter would pass for a right word if it stayed.
                return _Reading((UNKNOWN if typed in self._lexicon else typed,))
            return _Reading(tuple(map(symbol, split(expansion))), expansion in twins)
        if _trusted(typed, self._lexicon):
            return _Reading((typed,), has_twin=typed.isascii() and self._has_rival(typed, twins))
        if twins:
            return _Reading((twins[0] if len(twins) == 1 else typed,), lost_accent=True)
        shrunk = {_STRETCH.sub(run, typed) for run in (r"\1\2", r"\1\1\2")}
        fitting = [word for word in shrunk if _trusted(word, self._lexicon)]
        return self._read(fitting[0]) if len(fitting) == 1 else _Reading((typed,))

    def _has_rival(self, reading: str, others: Sequence[str]) -> bool:
        likely = self._lexicon.entry(reading).frequency - _RIVAL_GAP
        return any(
            " " in other or self._lexicon.entry(other).frequency > likely for other in others
        )


@lru_cache(maxsize=1)
def _cleaner(language: str, lexicon: Lexicon) -> Cleaner:
    return Cleaner(lexicon, read_lists(_LISTS / language).slang)
