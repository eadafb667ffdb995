"""Any table as a plain grid of values, so that one kind of file can be written as another.

`read_grid` and `write_grid` are the entry points. A grid has no title, styles or formulas.
"""

import csv
import json
import math
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime, time
from decimal import Decimal
from itertools import chain, islice
from pathlib import Path
from typing import IO, NamedTuple, TextIO

from speller.errors import InputError, OptionError
from speller.extras import require
from speller.files.json_values import json_pieces
from speller.files.kinds import Kind, kind_named, suffix_of
from speller.files.output import atomic_bytes, atomic_output
from speller.files.selection import Selection
from speller.files.source import Source
from speller.files.tables import open_table

_TEXT_COLUMN = "text"
_MAX_SHEET_ROWS = 1_048_576
# A spreadsheet's numbers have 15 digits, and a long identifier would lose its last ones.
_MAX_NUMBER = 10**15


class Grid(NamedTuple):
    """Each row has a value for each name. If not `headed`, the names are made up."""

    names: list[str]
    rows: Iterable[Sequence[object]]
    headed: bool = True


def read_grid(source: Source, kind: Kind, selection: Selection) -> Grid:
    """The table in `source`, which `selection` helps to find. Text is a column of lines."""
    if kind is Kind.TEXT:
        return Grid([_TEXT_COLUMN], ([line.rstrip("\r\n")] for line in source.lines()), False)
    if kind is Kind.JSON:
        names = list(dict.fromkeys(key for record in _json_objects(source) for key in record))
        return Grid(names, (list(map(record.get, names)) for record in _json_objects(source)))
    if kind is Kind.PARQUET:
        require("parquet", "pyarrow")
        from speller.files.parquet import ParquetTable

        table = ParquetTable(source, selection)
        return Grid(table.names, table.rows())
    if kind is Kind.WORKBOOK:
        return _read_sheet(source, selection)
    _, layout, rows = open_table(source, selection)
    if layout is None:
        return Grid([], ())
    values = (row.values() for row in islice(rows, layout.headed, None))
    return Grid(layout.names, _filled(values, len(layout.names)), layout.headed)


def write_grid(grid: Grid, path: Path) -> None:
    """Write `grid` as the kind of file that `path` names, or else as CSV."""
    kind, suffix = kind_named(path), suffix_of(path)
    if kind in (Kind.WORKBOOK, Kind.PARQUET):
        with atomic_bytes(path) as file:
            (_write_workbook if kind is Kind.WORKBOOK else _write_parquet)(grid, file)
        return
    with atomic_output(path) as text:
        if kind is Kind.JSON:
            names = _distinct(grid.names)
            records = (_as_json(dict(zip(names, row, strict=True))) for row in grid.rows)
            _write_json(records, text, array=suffix == ".json")
        else:
            write_csv(grid, text, "\t" if suffix == ".tsv" else ",")


def write_csv(grid: Grid, file: TextIO, separator: str = ",") -> None:
    writer = csv.writer(file, delimiter=separator)
    writer.writerows(map(as_text, row) for row in chain([grid.names] * grid.headed, grid.rows))


def as_text(value: object) -> str:
    """A value as a cell of text: a date in ISO form, a list or an object as JSON."""
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, (date, time)):
        return value.isoformat().removesuffix("T00:00:00")
    return _as_json(value) if isinstance(value, (bool, list, dict)) else str(value)


def _as_json(value: object) -> str:
    if isinstance(value, dict):  # JSON has no NaN, which is how many tables mark a missing value.
        value = {key: item if item == item else None for key, item in value.items()}
    return json.dumps(value, ensure_ascii=False, default=as_text)


def _filled(rows: Iterable[Sequence[object]], width: int) -> Iterator[Sequence[object]]:
    """The rows that are not empty, each `width` long."""
    for row in rows:
        if any(as_text(value).strip() for value in row):
            yield [*row[:width], *[None] * (width - len(row))]


def _distinct(names: Sequence[str]) -> list[str]:
    """The names as keys: one that is empty or repeated gets its position."""
    return [
        name if name and name not in names[:index] else f"{name}_{index + 1}"
        for index, name in enumerate(names)
    ]


def _json_objects(source: Source) -> Iterator[dict[str, object]]:
    for piece in json_pieces(source):
        if piece.value is not None:
            yield piece.value if isinstance(piece.value, dict) else {_TEXT_COLUMN: piece.value}


def _write_json(records: Iterable[str], file: TextIO, *, array: bool) -> None:
    if not array:
        file.writelines(f"{record}\n" for record in records)
        return
    file.write("[")
    file.writelines(f"{',' * bool(index)}\n  {record}" for index, record in enumerate(records))
    file.write("\n]\n")


def _read_sheet(source: Source, selection: Selection) -> Grid:
    require("xlsx", "lxml", "openpyxl")
    from openpyxl import load_workbook

    from speller.files.xlsx.cells import unescaped
    from speller.files.xlsx.workbook import Workbook

    sheets = Workbook(source, selection).sheets
    if len(sheets) > 1:
        raise OptionError("only a workbook holds several sheets; write to .xlsx, or name one sheet")
    name, layout = sheets[0].part.name, sheets[0].layout
    with Path(source.name).open("rb") as file:
        try:
            sheet = load_workbook(file, read_only=True, data_only=True)[name]
            sheet.reset_dimensions()
            rows = [
                [unescaped(value) if isinstance(value, str) else value for value in row]
                for row in sheet.iter_rows(min_row=layout.line + layout.headed, values_only=True)
            ]
        except Exception as error:  # openpyxl has no error type of its own for a bad part.
            raise InputError(f"{source.name}: the workbook cannot be read ({error})") from None
    width = max(
        (i + 1 for row in rows for i, value in enumerate(row) if value is not None), default=0
    )
    names = layout.names + [""] * (width - len(layout.names))
    return Grid(names, _filled(rows, len(names)), layout.headed)


def _write_workbook(grid: Grid, file: IO[bytes]) -> None:
    require("xlsx", "lxml", "openpyxl")
    from openpyxl import Workbook
    from openpyxl.cell import Cell, WriteOnlyCell

    from speller.files.xlsx.cells import MAX_COLUMNS, MAX_TEXT_LENGTH, QUOTING

    book = Workbook(write_only=True)
    sheet = book.create_sheet()

    def cell(value: object, number: int) -> object:
        if isinstance(value, (int, float, Decimal)) and -_MAX_NUMBER < value < _MAX_NUMBER:
            return value
        if isinstance(value, date) and not (isinstance(value, datetime) and value.tzinfo):
            return value
        if value is None or (isinstance(value, float) and math.isnan(value)):
            return None
        if len(text := QUOTING.escape(as_text(value))) > MAX_TEXT_LENGTH:
            raise InputError(f"row {number} has a text too long for a workbook's cell; write CSV")
        made: Cell = WriteOnlyCell(sheet, text)
        made.data_type = "s"  # openpyxl takes a text that starts with = for a formula.
        return made

    try:
        for number, row in enumerate(chain([grid.names] * grid.headed, grid.rows), 1):
            if number > _MAX_SHEET_ROWS or len(row) > MAX_COLUMNS:
                raise InputError("the table is too large for a workbook; write CSV or Parquet")
            sheet.append([cell(value, number) for value in row])
    finally:
        book.save(file)  # It also removes the temporary file that holds the rows.


def _write_parquet(grid: Grid, file: IO[bytes]) -> None:
    require("parquet", "pyarrow")
    import pyarrow as pa
    import pyarrow.parquet as pq

    rows, columns = list(grid.rows), {}
    for index, name in enumerate(_distinct(grid.names)):
        values = [row[index] for row in rows]
        try:
            columns[name] = pa.array(values)
            if "struct<>" in str(columns[name].type):
                raise pa.ArrowInvalid("Parquet cannot store an object with no fields")
        except (pa.ArrowException, OverflowError):
            columns[name] = pa.array([None if v is None else as_text(v) for v in values])
    pq.write_table(pa.table(columns), file)
