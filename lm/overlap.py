"""Keep an error corpus's sentences out of the running text, so that it can still be scored on."""

import json
import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from speller.text.case import strip_accents

_RUN = 6
_WORD = re.compile(r"[^\W\d_]+")


def without_overlap(lines: Iterable[str], corpus: Path) -> Iterator[str]:
    """The lines that share no six words in a row with a sentence of `corpus`, typed or corrected.

    Case, accents and punctuation do not count. A shorter sentence must match a whole line.
    """
    taken = _corpus_runs(corpus)
    return (line for line in lines if taken.isdisjoint(_runs(line)))


@cache
def _corpus_runs(corpus: Path) -> frozenset[tuple[str, ...]]:
    rows = map(json.loads, corpus.read_bytes().splitlines())
    sentences = (" ".join(row[side]) for row in rows for side in ("tokens", "gold"))
    return frozenset(run for sentence in sentences for run in _runs(sentence))


def _runs(line: str) -> Iterator[tuple[str, ...]]:
    words = tuple(_WORD.findall(strip_accents(line.lower())))
    return (words[start : start + _RUN] for start in range(max(1, len(words) - _RUN + 1)))
