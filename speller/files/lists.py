"""Read lists of words and of pairs, as typed in an editor or saved from a spreadsheet.

Blank lines, empty cells and lines that start with # are skipped. Cells are separated by a tab, a
semicolon or a comma, and may be quoted.
"""

import csv
import re
import unicodedata
from collections.abc import Iterator

from speller.files.source import Source, StrPath

# A list needs no header, so one is known by its names. Missing it would turn "de" into "para".
_TYPED_HEADING = re.compile(
    "from|wrong|error|typo|typed|misspelling|original|word|old|source|before|"
    "de|errad[oa]|erro|incorrec?t[oa]|palavra|palabra|termo|antes",
    re.IGNORECASE,
)
_RIGHT_HEADING = re.compile(
    "to|right|correct(ion|ed)?|replacement|gold|new|target|after|"
    r"para|cert[oa]|correc?t[oa]|correç[aã]o|correcci[oó]n|substitu\w+|reemplazo|depois|después",
    re.IGNORECASE,
)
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
        elif words or not _TYPED_HEADING.fullmatch(word):
            raise source.error(line, f"{rest[0]!r} follows {word!r}; put one word on each line")
    return words


def read_pair_list(path: StrPath, *, encoding: str | None = None) -> list[tuple[str, str]]:
    """The typed and the right form in each row of two columns, or of those that a header names."""
    source = Source(path, encoding=encoding)
    rows = list(_rows(source))
    top = next((index for index, (_, cells) in enumerate(rows) if sum(map(bool, cells)) > 1), 0)
    columns = _named_columns(rows[top][1]) if rows else None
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
    return pairs


def _named_columns(cells: list[str]) -> list[int] | None:
    """Where the typed and the right forms are, if `cells` is a header."""
    typed, right = (
        [index for index, cell in enumerate(cells) if heading.fullmatch(cell)]
        for heading in (_TYPED_HEADING, _RIGHT_HEADING)
    )
    return [typed[0], right[0]] if typed and right else None


def _rows(source: Source) -> Iterator[tuple[int, list[str]]]:
    """The number and the trimmed cells of each line that has something in it."""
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
