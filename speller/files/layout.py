"""Find where a table starts, and which of its columns the user means.

Names find the header, and the header shows the separator. With positions alone, the shape of the
rows shows both. Whatever stands above is a title. `find_layout` is the entry point.
"""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from speller.errors import InputError
from speller.files.headings import heading_of
from speller.files.names import find_name, list_names, position_in
from speller.files.rows import SINGLE_COLUMN
from speller.files.selection import Selection
from speller.files.source import Source

HEADER_LINES = 50
"""How far down the header may be."""

_LETTER = re.compile(r"[^\W\d_]")
# A number, a date, a price or a code; or what a spreadsheet writes in the place of one.
_FIGURE = re.compile(
    r"[^\W\d]{0,3}[\W_]{0,2}\d[\d\W_TZEe]*|NaN|N/?A|null|-?[Ii]nf(inity)?|#[A-Z/0]+[!?]?"
)
_NAME = re.compile(r"(?:\S+ ){0,3}\S*(?<![.!,])")


class Reading(NamedTuple):
    """A row near the top of the table, as one of the separators cuts it."""

    line: int
    separator: str
    values: list[str]

    @property
    def filled(self) -> int:
        return sum(1 for value in self.values if value.strip())


class Layout(NamedTuple):
    """The table starts on `line`, with a header if `headed`. `chosen` are the selected columns.

    The `names` of a table without a header are its positions.
    """

    line: int
    separator: str
    names: list[str]
    headed: bool
    chosen: list[int]


def find_layout(source: Source, readings: Sequence[Reading], selection: Selection) -> Layout:
    """The layout that `readings`, of which one at least is filled, show."""
    # Line by line, the widest reading first. A tie goes to the earlier separator.
    readings = sorted(readings, key=lambda reading: (reading.line, -len(reading.values)))
    top = None if selection.header is False else _named_row(readings, selection.names)
    headed = True
    if top is None:
        positions = [position_in(name) for name in selection.names]
        top = _first_row(readings, max(filter(None, positions), default=1))
        if selection.header is not None:
            headed = selection.header
        elif all(positions):
            headed = _is_header(source, top, _below(top, readings))
    names = top.values if headed else [str(n + 1) for n in range(len(top.values))]
    layout = Layout(top.line, top.separator, [name.strip() for name in names], headed, [])
    for name in selection.into:
        if headed and name in layout.names:
            raise source.error(
                top.line, f"there is a column {name!r} already; give --into a new name"
            )
    chosen = [
        column_index(
            f"{source.name}, line {top.line}", names, column, named=_names(top, column, readings)
        )
        for column in selection.names
    ]
    if not headed:
        _warn_of_title(source, top, readings, chosen)
    return layout._replace(chosen=chosen)


def is_figure(value: str) -> bool:
    """Whether a cell holds a number, a date or the like."""
    return bool(_FIGURE.fullmatch(value.strip()))


def column_index(place: str, names: list[str], column: str, *, named: bool = True) -> int:
    """Where the column of that name, or else at that position, is. `place` starts a message."""
    found = find_name(column, names) if named else []
    if len(found) == 1:
        return found[0]
    if position := position_in(column):
        if position <= len(names):
            return position - 1
        raise InputError(f"{place}: there is no column {position}; the table has {len(names)}")
    problem = "several columns are" if found else "no column is"
    raise InputError(
        f"{place}: {problem} named {column!r}; the header has {list_names(names)} "
        "(a position, from 1, will do too)"
    )


def _named_row(readings: list[Reading], columns: Sequence[str]) -> Reading | None:
    """The first row that names one of `columns` and has nothing but a title above it."""
    named = [
        reading
        for reading in readings
        if any(_names(reading, column, readings) for column in columns)
        and _follows_title(reading, readings)
    ]
    if not named or named[0].filled > 1:
        return named[0] if named else None
    # A title may be the very word that names the column below it.
    below = (other.line for other in readings if "".join(other.values).strip("\t;,| \r\n"))
    line = next((line for line in below if line > named[0].line), None)
    return next((other for other in named if other.line == line and other.filled > 1), named[0])


def _names(row: Reading, column: str, readings: list[Reading]) -> bool:
    """Whether `row` has the name. A number is a name only above text, or it is just a value."""
    found = find_name(column, row.values)
    if not found or not position_in(column):
        return bool(found)
    cells = (cell for other in _below(row, readings) for cell in other.values[found[0] :][:1])
    return any(_LETTER.search(cell) and not is_figure(cell) for cell in cells)


def _follows_title(header: Reading, readings: list[Reading]) -> bool:
    """Whether the rows just above are narrower. If not, a value only happens to match a name."""
    for above in reversed(readings):
        if above.separator == header.separator and above.line < header.line:
            if not above.filled:
                return True
            if above.filled >= max(header.filled, 2):
                return False
    return True


def _below(top: Reading, readings: list[Reading]) -> list[Reading]:
    return [r for r in readings if r.separator == top.separator and r.line > top.line and r.filled]


def _first_row(readings: list[Reading], columns: int) -> Reading:
    """The first row under any title, by the separator that gives the most rows the same width."""
    best, best_share = [row for row in readings if row.filled], -1.0
    for separator in dict.fromkeys(reading.separator for reading in readings):
        rows = [row for row in readings if row.separator == separator and row.filled]
        if rows and (share := _regularity(rows, columns)) > best_share:
            best, best_share = rows, share
    best = [row for row in best if not row.values[0].startswith("sep=") or row.line > 1] or best
    width = Counter(len(row.values) for row in reversed(best)).most_common(1)[0][0]
    # A spreadsheet pads a title to the table's width, so it shows by filling the first cell only.
    left = min(next(i for i, value in enumerate(row.values) if value.strip()) for row in best)
    full = (r for r in best if len(r.values) >= width and "".join(r.values[left + 1 :]).strip())
    return next(full, best[0])


def _warn_of_title(
    source: Source, top: Reading, readings: list[Reading], chosen: list[int]
) -> None:
    """With no header under it, a title in a chosen column may be a row that has only its text."""
    for row in readings:
        alike = row.separator == top.separator and len(row.values) == len(top.values)
        if alike and row.line < top.line and any(row.values[index].strip() for index in chosen):
            source.warn(row.line, "this row is taken for a title, and is not corrected")


def _regularity(rows: list[Reading], columns: int) -> float:
    """The share of `rows` that have the commonest width. A rival must pass half to be a table."""
    if rows[0].separator == SINGLE_COLUMN:
        return 0.49 if columns == 1 else 0.0
    cut = [row for row in rows if len(row.values) >= max(columns, 2)]
    if not cut:
        return 0.0
    share = Counter(len(row.values) for row in cut).most_common(1)[0][1] / len(rows)
    # A sign that a space always follows is punctuation, unless numbers or names stand before it.
    prose = sum(all(value.startswith(" ") for value in row.values[1:]) for row in cut)
    keyed = 2 * sum(is_figure(row.values[0]) for row in cut) >= len(cut)
    headed = all(heading_of(value) for value in cut[0].values)
    if 2 * prose > len(cut) and not (keyed or headed):
        return 0.45 * share
    # A tie goes against the comma, which is also a decimal mark.
    return share * {"\t": 1.03, ";": 1.02, "|": 1.01}.get(rows[0].separator, 1.0)


def _is_header(source: Source, top: Reading, below: list[Reading]) -> bool:
    """A header has words where the rows have figures. Failing that, it has only short names."""
    over_figures = [
        is_figure(value)
        for index, value in enumerate(top.values)
        if value.strip()
        and (cells := [cell for row in below for cell in row.values[index:][:1] if cell.strip()])
        and all(map(is_figure, cells))
    ]
    if over_figures:
        return not any(over_figures)
    values = [value.strip() for value in top.values]
    if any(map(is_figure, values)) or not all(map(_NAME.fullmatch, values)):
        return False
    source.warn(
        top.line,
        f"{list_names(values)} is taken for a header; settle it with --header or --no-header",
    )
    return True
