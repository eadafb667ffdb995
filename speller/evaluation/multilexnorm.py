"""Read MultiLexNorm's format: a token and its right form on each line, and a blank line after
each sentence. A split has a space in its right form, and a merge leaves those after it empty.
"""

import csv
import re
from collections.abc import Iterator, Sequence
from itertools import islice

from speller.evaluation.sentence import Unlabelled
from speller.files.headings import pair_columns
from speller.files.source import Source

_QUOTED = re.compile(r'"((?:[^"]|"")+)"')
_SNIFFED_LINES = 200
# Most tokens of running text are right, while a list of errors has few such rows or none.
_LEAST_UNCHANGED = 0.25


def read_multilexnorm(source: Source) -> Iterator[Unlabelled]:
    tokens: list[str] = []
    gold: list[str] = []
    for number, cells in _rows(source):
        if len(cells) > 2 or (cells and (not cells[0] or (len(cells) == 1 and " " in cells[0]))):
            raise source.error(
                number, "expected a token, a tab and its right form, or else a blank line"
            )
        if cells:
            tokens.append(cells[0])
            gold.append("".join(cells[1:]))
        elif tokens:
            yield Unlabelled(tokens, gold)
            tokens, gold = [], []
    if tokens:
        yield Unlabelled(tokens, gold)


def looks_like_multilexnorm(source: Source) -> bool:
    rows = [cells for _, cells in islice(_rows(source), _SNIFFED_LINES) if cells]
    pairs = [cells for cells in rows if len(cells) == 2 and " " not in cells[0]]
    unchanged = sum(typed.lower() == right.lower() for typed, right in pairs)
    return 4 * len(pairs) >= 3 * len(rows) and unchanged >= max(1, _LEAST_UNCHANGED * len(pairs))


def _rows(source: Source) -> Iterator[tuple[int, list[str]]]:
    """The number and the cells of each line under any title and header."""
    head = [line.strip("\r\n") for line in islice(source.lines(), _SNIFFED_LINES)]
    separator = max("\t;,", key=lambda sign: sum(sign in line for line in head))
    begun = False
    for number, line in enumerate(source.lines(), 1):
        cells = _cells(line.strip("\ufeff\r\n"), separator)
        if begun or (begun := len(cells) > 1 and not _is_header(cells)):
            yield number, cells


def _is_header(cells: Sequence[str]) -> bool:
    return pair_columns(cells) == (0, 1) or " " in cells[0]


def _cells(line: str, separator: str) -> list[str]:
    if separator == "\t":
        # A quote is usually a token here, unless a spreadsheet has put it around one.
        cells = [
            quoted[1].replace('""', '"') if (quoted := _QUOTED.fullmatch(cell)) else cell
            for cell in line.split(separator)
        ]
    else:
        cells = next(csv.reader([line[: csv.field_size_limit()]], delimiter=separator), [])
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells
