"""Read CSV and TSV as records whose cells are the columns that the user selects.

Whatever stands above the table passes through. `table_records` is the entry point.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain, islice
from typing import NamedTuple

from speller.errors import InputError
from speller.files.layout import HEADER_LINES, Layout, Reading, find_layout
from speller.files.records import Cell, Quoting, Record
from speller.files.rows import SINGLE_COLUMN, Row, scan_rows
from speller.files.selection import Selection
from speller.files.source import Source

_SEPARATORS = (SINGLE_COLUMN, "\t", ";", ",", "|")
_QUOTED = Quoting(re.compile('""'), lambda text: text.replace('"', '""'))


class Table(NamedTuple):
    """The text above a table, its layout, and its rows, header first. Blank text has no layout."""

    title: str
    layout: Layout | None
    rows: Iterator[Row]


def open_table(source: Source, selection: Selection) -> Table:
    lines = source.lines()
    head = list(islice(lines, HEADER_LINES))
    if not any(line.strip() for line in head):
        if next(lines, None) is None:
            return Table("".join(head), None, iter(()))
        raise source.error(HEADER_LINES, "the table has not begun; remove the blank lines above it")
    readings = [reading for sign in _SEPARATORS for reading in _readings(source, head, sign)]
    layout = find_layout(source, readings, selection)
    top = layout.line - 1
    rows = scan_rows(source, chain(head[top:], lines), layout.separator, first_line=top + 1)
    return Table("".join(head[:top]), layout, _no_wider(source, layout, rows))


def table_records(source: Source, selection: Selection) -> Iterator[Record]:
    """Every row of the table, with a cell for each selected column that it fills."""
    title, layout, rows = open_table(source, selection)
    if layout is None:
        yield Record(source, title, (), 1)
    elif selection.into:
        yield from _with_copies(source, Table(title, layout, rows), layout, selection.into)
    else:
        yield Record(source, title + (next(rows).raw if layout.headed else ""), (), 1)
        bare = Quoting(enclose=partial(_quote_if_needed, layout.separator))
        chosen = sorted(set(layout.chosen))
        for row in rows:
            cells = []
            for index in chosen:
                if index < len(row.fields):
                    start, end, quoted = row.fields[index]
                    quoting = _QUOTED if quoted else bare
                    cells.append(Cell(row.value(index), start, end, layout.names[index], quoting))
            yield Record(source, row.raw, cells, row.line)


def _with_copies(
    source: Source, table: Table, layout: Layout, names: Sequence[str]
) -> Iterator[Record]:
    """Each row with copies of its chosen cells after the last column. The copies are the cells."""
    separator = layout.separator
    if separator == SINGLE_COLUMN:
        separator = "\t" if ".tsv" in source.name.lower() else ","
    bare = Quoting(enclose=partial(_quote_if_needed, separator))
    yield Record(source, table.title, (), 1)
    for row in table.rows:
        values = row.values()
        if not any(value.strip() for value in values):
            yield Record(source, row.raw, (), row.line)
            continue
        raw, rest = _cut_after(row, len(layout.names), separator)
        if layout.separator == SINGLE_COLUMN and not row.fields[0][2]:
            raw = _quote_if_needed(separator, raw)
        cells = []
        for index, name in zip(layout.chosen, names, strict=True):
            raw += separator
            if layout.headed and row.line == layout.line:
                raw += _quote_if_needed(separator, name)
            elif index < len(values):
                text = values[index]
                quote = '"' * (row.fields[index][2] or separator in text)
                written = _QUOTED.escape(text) if quote else text
                start = len(raw) + len(quote)
                quoting = _QUOTED if quote else bare
                cells.append(Cell(text, start, start + len(written), name, quoting))
                raw += f"{quote}{written}{quote}"
        yield Record(source, raw + rest, cells, row.line)


def _cut_after(row: Row, width: int, separator: str) -> tuple[str, str]:
    """The row's first `width` cells, with any that it lacks, and the rest of its text."""
    if len(row.fields) > width:
        end = row.raw.index(separator, row.fields[width - 1][1])
    else:
        end = len(row.raw.rstrip("\r\n"))
    return row.raw[:end] + separator * (width - len(row.fields)), row.raw[end:]


def _no_wider(source: Source, layout: Layout, rows: Iterator[Row]) -> Iterator[Row]:
    width = len(layout.names)
    for row in rows:
        if len(row.fields) > width and any(value.strip() for value in row.values()[width:]):
            raise source.error(
                row.line,
                f"the row has {len(row.fields)} cells but the "
                f"{'header' if layout.headed else 'table'} has {width}; "
                f"a cell that holds {layout.separator!r} needs quotes around it",
            )
        yield row


def _quote_if_needed(separator: str, text: str) -> str:
    if any(sign in text for sign in (separator, "\r", "\n")):
        return f'"{_QUOTED.escape(text)}"'
    return text


def _readings(source: Source, head: list[str], separator: str) -> Iterator[Reading]:
    line = 1
    while line <= len(head):
        # A wrong separator, a title or the end of `head` may leave a quote open.
        with suppress(InputError):
            for row in scan_rows(source, head[line - 1 :], separator, first_line=line):
                yield Reading(row.line, separator, row.values())
                line = row.line + 1
            return
        yield Reading(line, separator, [head[line - 1].rstrip("\r\n")])
        line += 1
