"""A file as a stream of records, and corrections spliced into them.

A `Record` is a piece of the file exactly as it was written: a passage, a row or a JSON line. Its
cells are the parts to correct. `splice` changes only the characters that a correction covers, so
quotes, escapes, spacing and line ends come out as they went in.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby, islice, tee
from typing import NamedTuple

from speller.files.source import MAX_RECORD_LENGTH, Source, count_line_ends
from speller.results import Correction
from speller.text.passages import stream_passages

_LONG_RECORD = 50_000


class Quoting(NamedTuple):
    """How a format writes a cell's text.

    Each match of `escapes` stands for one character. `escape` writes a replacement, and `enclose`
    has the last word on the whole of a changed cell.
    """

    escapes: re.Pattern[str] | None = None
    escape: Callable[[str], str] = str
    enclose: Callable[[str], str] = str


class Cell(NamedTuple):
    """`text`, which its record writes at `raw[start:end]`. `name` is its column or field."""

    text: str
    start: int
    end: int
    name: str | None = None
    quoting: Quoting = Quoting()


class Record(NamedTuple):
    """The piece `raw` of `source`, which starts at `line` and `column`, counted from 1.

    For plain text, `offset` counts the characters before it.
    """

    source: Source
    raw: str
    cells: Sequence[Cell]
    line: int
    column: int = 1
    offset: int = 0


class Edit(NamedTuple):
    """A correction of `cell` in the file's terms: `raw[start:end]` becomes `written`."""

    start: int
    end: int
    written: str
    cell: Cell
    correction: Correction


Checked = tuple[Record, list[Edit]]
Checker = Callable[[Iterable[str]], Iterator[list[Correction]]]


def text_records(source: Source, *, at_once: bool = False) -> Iterator[Record]:
    """Plain text, a passage at a time. With `at_once`, no line waits for those after it."""
    line, column, offset, after_cr = 1, 1, 0, False
    for passage in stream_passages(source.running_blocks(), at_once=at_once):
        length, last = len(passage), passage[-1]
        yield Record(source, passage, (Cell(passage, 0, length),), line, column, offset)
        offset += length
        if last not in "\r\n":
            line_end = max(passage.rfind("\n"), passage.rfind("\r"))
            column = length - line_end if line_end >= 0 else column + length
        else:
            column = 1
        if not (after_cr and passage == "\n"):
            line += count_line_ends(passage)
        after_cr = last == "\r"


def check_records(records: Iterable[Record], check_many: Checker) -> Iterator[Checked]:
    """Each record with its edits, in order. `check_many` maps texts to their corrections."""
    held = 0

    def stretch(record: Record) -> int:
        nonlocal held
        if len(record.raw) > _LONG_RECORD:
            held += len(record.raw)
        return held // (2 * MAX_RECORD_LENGTH)

    # `check_many` reads a number of texts ahead, so long ones reach it only a few at a time.
    for _, some in groupby(records, stretch):
        yield from _checked(some, check_many)


def _checked(records: Iterable[Record], check_many: Checker) -> Iterator[Checked]:
    ahead, behind = tee(records)
    # A record with no cells sends "" all the same, or a long run of them would pile up in `tee`.
    found = check_many(
        text for record in ahead for text in [cell.text for cell in record.cells] or [""]
    )
    for record in behind:
        answers = list(islice(found, len(record.cells) or 1))
        edits: list[Edit] = []
        if any(answers):
            for cell, corrections in zip(record.cells, answers, strict=True):
                edits += _edits(record.raw, cell, corrections)
        yield record, edits


def _edits(raw: str, cell: Cell, corrections: Iterable[Correction]) -> Iterator[Edit]:
    pattern = cell.quoting.escapes
    escapes = pattern.finditer(raw, cell.start, cell.end) if pattern else iter(())
    pending, shift = next(escapes, None), cell.start

    def in_raw(position: int) -> int:
        nonlocal pending, shift
        while pending and pending.start() < position + shift:
            shift += len(pending[0]) - 1
            pending = next(escapes, None)
        return position + shift

    for correction in corrections:
        written = cell.quoting.escape(correction.replacement)
        yield Edit(in_raw(correction.start), in_raw(correction.end), written, cell, correction)


def splice(record: Record, edits: Sequence[Edit]) -> str:
    """The record as it should be written, with `edits` made."""
    raw = record.raw
    if not edits:
        return raw
    parts: list[str] = []
    position = 0
    for cell in record.cells:
        if own := [(edit.start, edit.end, edit.written) for edit in edits if edit.cell is cell]:
            changed = replace_spans(raw, own, cell.start, cell.end)
            parts += raw[position : cell.start], cell.quoting.enclose(changed)
            position = cell.end
    return "".join(parts) + raw[position:]


def replace_spans(
    raw: str, spans: Iterable[tuple[int, int, str]], start: int = 0, end: int | None = None
) -> str:
    """`raw[start:end]` with each of the ordered `spans` replaced by its text."""
    parts: list[str] = []
    for span_start, span_end, text in spans:
        parts += raw[start:span_start], text
        start = span_end
    return "".join(parts) + raw[start:end]


def locate(record: Record, edits: Iterable[Edit]) -> Iterator[tuple[int, int, Edit]]:
    """Each edit after its line and column in the file, as an editor counts them."""
    raw, line, column, position = record.raw, record.line, record.column, 0
    for edit in edits:
        between, position = raw[position : edit.start], edit.start
        if line_ends := count_line_ends(between):
            line += line_ends
            column = len(between) - max(between.rfind("\n"), between.rfind("\r"))
        else:
            column += len(between)
        yield line, column, edit
