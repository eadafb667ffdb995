"""Cut the lines of a table into rows, and find where each field lies in its row.

The `csv` module gives values without their positions, so a row read with it cannot be written back
as it was. `scan_rows` follows RFC 4180, and accepts the stray quotes that hand-made tables have.
"""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from speller.files.source import MAX_RECORD_LENGTH, Source

SINGLE_COLUMN = "\n"
"""The separator of a table with one column: it never occurs inside a line."""

_OPENING_QUOTE = re.compile(r' *"')
_QUOTES = re.compile('"+')

Field = tuple[int, int, bool]
"""Start and end in the row, quotes excluded, and whether there are quotes."""


class Row(NamedTuple):
    """The text of a row with its line end, the line on which it starts, and its fields."""

    raw: str
    line: int
    fields: list[Field]

    def value(self, index: int) -> str:
        start, end, quoted = self.fields[index]
        return self.raw[start:end].replace('""', '"') if quoted else self.raw[start:end]

    def values(self) -> list[str]:
        return [self.value(index) for index in range(len(self.fields))]


def scan_rows(
    source: Source, lines: Iterable[str], separator: str, *, first_line: int = 1
) -> Iterator[Row]:
    """The rows of `lines`, which come from `source` and keep their ends."""
    return _Scanner(source, iter(lines), separator, first_line).rows()


class _Scanner:
    def __init__(self, source: Source, lines: Iterator[str], separator: str, line: int) -> None:
        self._source = source
        self._lines = lines
        self._separator = separator
        self._line = line
        self._returned: deque[str] = deque()

    def rows(self) -> Iterator[Row]:
        while text := self._next_line():
            yield self._row(text)

    def _next_line(self) -> str:
        return self._returned.popleft() if self._returned else next(self._lines, "")

    def _row(self, text: str) -> Row:
        """The row that starts with the line `text`, which then moves on to the row's last line."""
        earlier: list[str] = []
        fields: list[Field] = []
        base, position, stop = 0, 0, len(text.rstrip("\r\n"))
        while position <= stop:
            opening = _OPENING_QUOTE.match(text, position)
            quoted = opening and self._close(text, opening.end(), self._line + len(earlier))
            if opening and quoted:
                start = base + opening.end()
                further, closing, end = quoted
                for following in further:
                    earlier.append(text)
                    base += len(text)
                    text, stop = following, len(following.rstrip("\r\n"))
                self._source.check_length(self._line, base + len(text))
                fields.append((start, base + closing, True))
            else:
                end = text.find(self._separator, position, stop)
                end = stop if end < 0 else end
                fields.append((base + position, base + end, False))
            position = end + 1
        row = Row("".join(earlier) + text, self._line, fields)
        self._line += len(earlier) + 1
        return row

    def _close(self, text: str, start: int, line: int) -> tuple[list[str], int, int] | None:
        """Follow a quote that opens before `text[start]`. None if it is only part of the text.

        Gives the further lines that the field takes, and where its quote and it end in the last.
        """
        further: list[str] = []
        length = 0
        closing = _closing_quote(text, start)
        while closing is None and length <= MAX_RECORD_LENGTH and (text := self._next_line()):
            further.append(text)
            length += len(text)
            closing = _closing_quote(text, 0)
        if closing is not None:
            end = closing + 1
            while text.startswith(" ", end):
                end += 1
            if text[end : end + 1] in ("", "\r", "\n", self._separator):
                return further, closing, end
            if not further:
                return None
        # Tab-separated files are often written with no quoting at all.
        if self._separator == "\t":
            self._returned.extendleft(reversed(further))
            return None
        self._source.check_length(line, length)
        raise self._source.error(
            line, 'a quote opens a cell and is never closed; a quote inside a cell is written ""'
        )


def _closing_quote(text: str, start: int) -> int | None:
    """The last of the first odd run of quotes, since each pair stands for a quote in the text."""
    return next((run.end() - 1 for run in _QUOTES.finditer(text, start) if len(run[0]) % 2), None)
