"""Read lists of words and of pairs, as typed in an editor or saved from a spreadsheet.

Blank lines, empty cells and lines that start with # are skipped. Cells are separated by a tab, a
semicolon or a comma, and may be quoted. A list may also be a workbook's first sheet.
"""

import csv
import re
import unicodedata
from collections.abc import Container, Iterator

from speller.files.headings import heading_of, pair_columns
from speller.files.kinds import Kind, binary_kind
from speller.files.selection import Selection
from speller.files.source import Source, StrPath
from speller.text.case import strip_accents

_COUNT = re.compile(r"[\d.,]+")
_QUOTED = re.compile(r'"[^"]*"')


def read_word_list(path: StrPath, *, encoding: str | None = None) -> list[str]:
    """The entries of a file with one a line, in order. A column of counts is ignored."""
    source = Source(path, encoding=encoding)
    words: list[str] = []
    for line, cells in _rows(source):
        word, *rest = filter(None, cells)
        if all(map(_COUNT.fullmatch, rest)):
            words.append(word)
        elif words or not heading_of(word):
            raise source.error(line, f"{rest[0]!r} follows {word!r}; put one word on each line")
    return words


def read_pair_list(
    path: StrPath, *, encoding: str | None = None, lexicon: Container[str] = ()
) -> list[tuple[str, str]]:
    """The typed and the right form in each row of two columns, or of those that a header names.

    A first row that may be a header is kept, with an `InputWarning`. With a `lexicon` (a `Speller`
    will do), so is one that would replace a known word by one unlike it.
    """
    source = Source(path, encoding=encoding)
    rows = list(_rows(source))
    top = next((index for index, (_, cells) in enumerate(rows) if sum(map(bool, cells)) > 1), 0)
    columns = pair_columns(rows[top][1]) if rows else None
    pairs = []
    for line, cells in rows[top + 1 :] if columns else rows:
        chosen = [cells[index] for index in columns if index < len(cells)] if columns else cells
        filled = list(filter(None, chosen))
        if len(filled) != 2:
            raise source.error(
                line,
                f"expected two columns but found {len(filled)} in {' | '.join(cells)[:80]!r}; "
                "separate them with a tab, a semicolon or a comma, and start a title with #",
            )
        pairs.append((filled[0], filled[1]))
    if pairs and not columns and _may_be_header(*pairs[0], lexicon):
        typed, right = pairs[0]
        source.warn(
            rows[0][0],
            f"{typed!r} will be replaced by {right!r}. If that row is a header, start it with #; "
            "if not, put the header from,to above it",
        )
    return pairs


def _may_be_header(typed: str, right: str, lexicon: Container[str]) -> bool:
    if not (heading_of(typed) or heading_of(right) or typed in lexicon):
        return False
    from difflib import SequenceMatcher

    short, long = sorted((strip_accents(typed.lower()), strip_accents(right.lower())), key=len)
    shared = sum(block.size for block in SequenceMatcher(None, short, long).get_matching_blocks())
    # A correction, like the word that an abbreviation stands for, keeps most of the letters.
    return shared < len(short) and 2 * shared < 0.65 * (len(short) + len(long))


def _rows(source: Source) -> Iterator[tuple[int, list[str]]]:
    """The number and the trimmed cells of each line that has something in it."""
    if binary_kind(source) is Kind.WORKBOOK:
        from speller.files.grids import as_text, read_grid

        grid = read_grid(source, Kind.WORKBOOK, Selection(header=False))
        for number, row in enumerate(grid.rows, 1):
            values = [unicodedata.normalize("NFC", as_text(value)).strip() for value in row]
            if not values[0].startswith("#"):
                yield number, values
        return
    for number, raw in enumerate(source.lines(), 1):
        line = unicodedata.normalize("NFC", raw).replace("\ufeff", "").rstrip()
        if line.lstrip().startswith(("#", '"#')) or (number == 1 and line.startswith("sep=")):
            continue
        unquoted = _QUOTED.sub("", line).lstrip()
        separator = next((sign for sign in "\t;," if sign in unquoted), "\t")
        try:
            cells = (
                next(csv.reader([line], delimiter=separator, skipinitialspace=True))
                if '"' in line
                else line.split(separator)
            )
        except csv.Error as error:
            raise source.error(number, f"this is not a list's line ({error})") from None
        if any(trimmed := [cell.strip() for cell in cells]):
            yield number, trimmed
