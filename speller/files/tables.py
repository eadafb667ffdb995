"""Read CSV and TSV as records whose cells are the columns that the user names.

The names find the header, and the header shows the separator. Whatever stands above the header is
a title and passes through. `table_records` is the entry point.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain, islice
from typing import NamedTuple

from speller.errors import InputError
from speller.files.names import find_name, list_names
from speller.files.records import Cell, Quoting, Record
from speller.files.rows import SINGLE_COLUMN, Row, scan_rows
from speller.files.source import Source

HEADER_LINES = 50
"""How far down the header may be."""

_SEPARATORS = (SINGLE_COLUMN, "\t", ";", ",", "|")
_QUOTED = Quoting(re.compile('""'), lambda text: text.replace('"', '""'))


class _Reading(NamedTuple):
    """A row near the top of the file, as one of the separators cuts it."""

    row: Row
    separator: str
    names: list[str]

    @property
    def filled(self) -> int:
        return sum(1 for name in self.names if name.strip())


def table_records(source: Source, columns: Sequence[str]) -> Iterator[Record]:
    """Every row of the table, with a cell for each of `columns` that it fills."""
    lines = source.lines()
    head = list(islice(lines, HEADER_LINES))
    if not any(line.strip() for line in head):
        head += islice(lines, 1)
        if len(head) <= HEADER_LINES:
            yield Record(source, "".join(head), (), 1)
            return
    header = _find_header(source, head, columns)
    wanted = sorted({_index(source, header, column) for column in columns})
    top, width = header.row.line - 1, len(header.names)
    bare = Quoting(enclose=partial(_quote_if_needed, header.separator))

    rows = scan_rows(source, chain(head[top:], lines), header.separator, first_line=top + 1)
    yield Record(source, "".join(head[:top]) + next(rows).raw, (), 1)
    for row in rows:
        if len(row.fields) > width and any(value.strip() for value in row.values()[width:]):
            raise source.error(
                row.line,
                f"the row has {len(row.fields)} cells but the header has {width}; "
                f"a cell that holds {header.separator!r} needs quotes around it",
            )
        cells = []
        for index in wanted:
            if index < len(row.fields):
                start, end, quoted = row.fields[index]
                name = header.names[index].strip()
                cells.append(Cell(row.value(index), start, end, name, _QUOTED if quoted else bare))
        yield Record(source, row.raw, cells, row.line)


def _quote_if_needed(separator: str, text: str) -> str:
    if any(sign in text for sign in (separator, "\r", "\n")):
        return f'"{_QUOTED.escape(text)}"'
    return text


def _index(source: Source, header: _Reading, column: str) -> int:
    found = find_name(column, header.names)
    if len(found) != 1:
        problem = "several columns are" if found else "no column is"
        raise source.error(
            header.row.line,
            f"{problem} named {column!r}; the header has {list_names(header.names)}",
        )
    return found[0]


def _find_header(source: Source, head: list[str], columns: Sequence[str]) -> _Reading:
    """The first row that names one of `columns` and has nothing but a title above it."""
    readings = [reading for sign in _SEPARATORS for reading in _readings(source, head, sign)]
    # Line by line, the widest reading first. A tie goes to the single column.
    readings.sort(key=lambda reading: (reading.row.line, -len(reading.names)))
    named = [
        reading
        for reading in readings
        if any(find_name(column, reading.names) for column in columns)
        and _follows_title(reading, readings)
    ]
    if not named:
        likely = max(readings, key=lambda reading: _likeness(reading, readings))
        raise source.error(
            likely.row.line,
            f"no column is named {columns[0]!r}; the header has {list_names(likely.names)}",
        )
    first = named[0]
    if first.filled == 1:
        # A title may be the very word that names the column below it.
        below = (other.row.line for other in readings if other.row.raw.strip("\t;,| \r\n"))
        line = next((line for line in below if line > first.row.line), None)
        return next(
            (other for other in named if other.row.line == line and other.filled > 1), first
        )
    return first


def _readings(source: Source, head: list[str], separator: str) -> Iterator[_Reading]:
    line = 1
    while line <= len(head):
        # A wrong separator, a title or the end of `head` may leave a quote open.
        with suppress(InputError):
            for row in scan_rows(source, head[line - 1 :], separator, first_line=line):
                yield _Reading(row, separator, row.values())
                line = row.line + 1
            return
        raw = head[line - 1]
        yield _Reading(Row(raw, line, []), separator, [raw.rstrip("\r\n")])
        line += 1


def _follows_title(header: _Reading, readings: list[_Reading]) -> bool:
    """Whether the rows just above are narrower. If not, a value only happens to match a name."""
    for above in reversed(readings):
        if above.separator == header.separator and above.row.line < header.row.line:
            if not above.filled:
                return True
            if above.filled >= max(header.filled, 2):
                return False
    return True


def _likeness(reading: _Reading, readings: list[_Reading]) -> tuple[bool, int]:
    """How much a row looks like a header: it is full, and many rows have its width."""
    shape = reading.separator, len(reading.names)
    alike = sum((other.separator, len(other.names)) == shape for other in readings)
    return reading.filled > 1, alike if reading.filled else 0
