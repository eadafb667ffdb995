"""Read the selected columns of a workbook as records, and write it back with their corrections."""

from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import IO, NamedTuple

from speller.errors import InputError
from speller.files.layout import HEADER_LINES, Layout, Reading, find_layout
from speller.files.names import find_name, list_names
from speller.files.records import Cell, Checked, Record
from speller.files.selection import Selection
from speller.files.source import Source
from speller.files.xlsx import cells
from speller.files.xlsx.package import Element, Package, SheetPart


class Sheet(NamedTuple):
    """A selected sheet. `source` names it in messages, and `root` is its XML."""

    part: SheetPart
    source: Source
    root: Element
    layout: Layout


class Workbook:
    """The sheets that `selection` names, or else the first that has its columns."""

    def __init__(self, source: Source, selection: Selection) -> None:
        self._source, self._selection = source, selection
        self._package = Package(source)
        # For each record on its way through the speller, its cell and the string that it held.
        self._pending: deque[tuple[Element, Element]] = deque()
        with self._refusing_damage():
            parts = dict.fromkeys(map(self._part_named, selection.sheets))
            self.sheets = list(map(self._open, parts)) or [self._first_sheet()]

    def records(self) -> Iterator[Record]:
        """A record for each cell of text. Its line is the row."""
        yield Record(self._source, "", (), 1)
        with self._refusing_damage():
            for sheet in self.sheets:
                for number, index, cell, string in self._strings(sheet):
                    raw = cells.raw_text(string)
                    name = sheet.layout.names[index]
                    text = Cell(cells.unescaped(raw), 0, len(raw), name, cells.QUOTING)
                    self._pending.append((cell, string))
                    yield Record(self._source, raw, (text,), number)

    def save(self, checked: Iterable[Checked], file: IO[bytes]) -> None:
        """Write the workbook with the edits of all its `records`."""
        for record, edits in checked:
            if record.cells:
                cell, string = self._pending.popleft()
                growth = sum(len(edit.written) - (edit.end - edit.start) for edit in edits)
                if growth > 0 and len(record.cells[0].text) + growth > cells.MAX_TEXT_LENGTH:
                    raise self._source.error(
                        record.line, "corrected, the text is too long for a cell; write it as CSV"
                    )
                if edits or self._selection.into:
                    cells.set_string(cell, string, edits)
        self._package.save(file, {sheet.part.part: sheet.root for sheet in self.sheets})

    def _strings(self, sheet: Sheet) -> Iterator[tuple[int, int, Element, Element]]:
        """The row and column of each selected text, the cell for its correction, and its string."""
        layout, into = sheet.layout, self._selection.into
        free = self._make_room(sheet) if into else 0
        for number, row in cells.rows_of(sheet.root):
            if number < layout.line:
                continue
            found = cells.cells_of(row)
            for offset, index in enumerate(layout.chosen if into else sorted(set(layout.chosen))):
                cell = found.get(index)
                string = None if cell is None else cells.string_of(cell, self._package.strings)
                if number == layout.line and layout.headed:
                    if into:
                        name = cells.new_string(row, cells.QUOTING.escape(into[offset]))
                        cells.set_string(cells.add_cell(row, free + offset, number, cell), name)
                elif cell is not None:
                    cell = cells.add_cell(row, free + offset, number, cell) if into else cell
                    if string is not None:
                        yield number, index, cell, string

    def _make_room(self, sheet: Sheet) -> int:
        """The first column past all that is filled. The sheet's stated size takes in the new."""
        free, last_column, last_row = 0, 0, 1
        for number, row in cells.rows_of(sheet.root):
            for index, cell in cells.cells_of(row).items():
                last_column, last_row = max(last_column, index), number
                if len(cell) and number >= sheet.layout.line:
                    free = max(free, index + 1)
        last_column = max(last_column, free + len(self._selection.into) - 1)
        if last_column >= cells.MAX_COLUMNS:
            raise InputError(f"{sheet.source.name} has no room for another column")
        for dimension in sheet.root.iterfind("{*}dimension"):
            dimension.set("ref", f"A1:{cells.reference(last_column, last_row)}")
        return free

    def _part_named(self, name: str) -> SheetPart:
        names = [part.name for part in self._package.sheets]
        if len(found := find_name(name, names)) != 1:
            raise InputError(
                f"{self._source.name}: no sheet is named {name!r}; there are {list_names(names)}"
            )
        return self._package.sheets[found[0]]

    def _first_sheet(self) -> Sheet:
        faults = []
        for part in sorted(self._package.sheets, key=lambda part: part.hidden):
            try:
                sheet = self._open(part)
            except InputError as fault:
                faults.append(fault)
                continue
            if sum(not other.hidden for other in self._package.sheets) > 1:
                sheet.source.warn(sheet.layout.line, "only this sheet is read; see --sheet")
            return sheet
        raise InputError("\n".join(map(str, faults)) or f"{self._source.name} has no sheets")

    def _open(self, part: SheetPart) -> Sheet:
        source, root = (
            Source(f"{self._source.name}, sheet {part.name!r}"),
            self._package.parse(part.part),
        )
        rows = {
            number: {
                i: cells.shown(c, self._package.strings) for i, c in cells.cells_of(row).items()
            }
            for number, row in islice(cells.rows_of(root), HEADER_LINES)
        }
        filled = [index for row in rows.values() for index in row if row[index].strip()]
        if not filled:
            raise InputError(f"{source.name} is empty")
        # A row that is left out is an empty one, which parts a title from the table.
        numbers = sorted({*rows, *(number + 1 for number in rows)})
        width = range(max(filled) + 1)
        readings = [Reading(n, "\t", [rows.get(n, {}).get(i, "") for i in width]) for n in numbers]
        return Sheet(part, source, root, find_layout(source, readings, self._selection))

    @contextmanager
    def _refusing_damage(self) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except (ValueError, IndexError) as error:
            raise InputError(f"{self._source.name}: the workbook is damaged ({error})") from None
