"""Tell what a table holds: pairs of words, pairs of sentences, or a column of clean text.

Two columns are a pair if their cells are alike. `read_columns` is the entry point.
"""

from collections.abc import Iterator, Sequence
from itertools import chain, combinations, islice
from statistics import fmean
from typing import NamedTuple

from rapidfuzz.distance import Indel

from speller.errors import InputError, OptionError
from speller.files.grids import as_text, read_grid
from speller.files.headings import NEUTRAL, RIGHT, heading_of, pair_columns
from speller.files.kinds import Kind
from speller.files.layout import column_index, is_figure
from speller.files.names import position_in
from speller.files.selection import Selection
from speller.files.source import Source
from speller.text.case import strip_accents

_SNIFFED_ROWS = 200
_ALIKE = 0.6
# The mean number of words up to which a column holds a list's entries, and not sentences.
_ENTRY_WORDS = 2

_Rows = Sequence[Sequence[str]]


class Columns(NamedTuple):
    """The `format` that a table is taken to have, its chosen columns' names, and their cells."""

    format: str
    names: list[str]
    rows: Iterator[list[str]]
    has_others: bool
    """Whether other columns are filled too."""


def read_columns(source: Source, kind: Kind, format: str | None, named: Sequence[str]) -> Columns:
    """The typed and the right column, or the clean one: those `named`, or else the likeliest."""
    by_name = any(position_in(name) is None for name in named)
    grid = read_grid(source, kind, Selection(named, header=by_name))
    rows = ([as_text(value).strip() for value in row] for row in grid.rows)
    head: list[list[str]] = []
    fault: list[InputError] = []
    try:
        head.extend(islice(rows, _SNIFFED_ROWS))
    except InputError as error:  # A list of pairs has looser rules than a table.
        fault.append(error)
    if not head:
        raise fault[0] if fault else InputError(f"{source.name} holds no sentences")
    names = grid.names
    if not grid.headed and _is_header(head[0], head[1:]):
        names = head.pop(0)
    sample = [row for row in head if not row[0].startswith("#")] or head
    if named:
        chosen = [column_index(source.name, names, name) for name in named]
    else:
        chosen = _choose(names, sample, format)
    if len(chosen) not in {None: (1, 2), "table": (1,)}.get(format, (2,)):
        raise OptionError(
            f"{source.name}: name one column of clean text, or two for the typed and the right "
            "text in that order, with --column"
        )
    if format is None:
        long = _words(sample, chosen[0]) > _ENTRY_WORDS
        format = "table" if len(chosen) == 1 else "sentences" if long else "pairs"

    def cells() -> Iterator[list[str]]:
        if fault:
            raise fault[0]
        yield from ([row[index] for index in chosen] for row in chain(head, rows))

    others = any(_cells(sample, index) for index in range(len(names)) if index not in chosen)
    return Columns(format, [names[index] for index in chosen], cells(), others)


def _choose(names: list[str], rows: _Rows, format: str | None) -> list[int]:
    texts = [index for index in range(len(names)) if _is_text(rows, index)]
    texts.sort(key=lambda index: -_words(rows, index))
    if format == "table" or len(texts) < 2:
        return texts[:1]
    entries = _words(rows, texts[0]) <= _ENTRY_WORDS + 1
    headed = pair_columns(names)
    if headed and (format or entries or _likeness(rows, *headed) >= _ALIKE):
        return list(headed)
    pair = sorted(max(combinations(texts[:8], 2), key=lambda pair: _likeness(rows, *pair)))
    if heading_of(names[pair[0]]) == RIGHT:
        pair.reverse()
    if _likeness(rows, *pair) >= _ALIKE and (entries or _words(rows, pair[0]) > _ENTRY_WORDS):
        return pair
    prose = any(heading_of(name) == NEUTRAL for name in names)
    return pair if format or (entries and len(texts) == 2 and not prose) else texts[:1]


def _is_header(top: Sequence[str], below: _Rows) -> bool:
    """A header has names that we know, or words over figures, or single words over sentences."""
    if pair_columns(top):
        return True
    filled = [index for index, value in enumerate(top) if value]
    if not below or any(is_figure(top[index]) for index in filled):
        return False
    if any(_cells(below, index) and not _is_text(below, index) for index in filled):
        return True
    short = all(len(top[index].split()) <= _ENTRY_WORDS for index in filled)
    alike = any(_likeness([top], *pair) >= 0.8 for pair in combinations(filled[:8], 2))
    prose = any(_words(below, index) > _ENTRY_WORDS for index in filled)
    return short and not alike and (prose or any(heading_of(top[i]) == NEUTRAL for i in filled))


def _cells(rows: _Rows, index: int) -> list[str]:
    return [row[index] for row in rows if row[index]]


def _is_text(rows: _Rows, index: int) -> bool:
    cells = _cells(rows, index)
    return 2 * sum(map(is_figure, cells)) < len(cells)


def _words(rows: _Rows, index: int) -> float:
    return fmean([len(cell.split()) for cell in _cells(rows, index)] or [0])


def _likeness(rows: _Rows, first: int, second: int) -> float:
    def bare(text: str) -> str:
        return strip_accents(text[:500].lower())

    pairs = [(row[first], row[second]) for row in rows if row[first] and row[second]]
    return fmean([Indel.normalized_similarity(bare(a), bare(b)) for a, b in pairs] or [0])
