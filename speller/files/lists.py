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
_HEADERS = re.compile(
    r"""
      (from|de) \t (to|para|a)
    | (wrong|error|typo|typed|misspelling|original|word|old|source|before
       |errad[oa]|erro|(in)?correc?t[oa]|palavra|palabra|termo|antes)
      \t (right|correct(ion|ed)?|replacement|gold|new|target|after
          |cert[oa]|correc?t[oa]|correç[aã]o|correcci[oó]n|substitu\w+|reemplazo|depois|después)
    """,
    re.VERBOSE | re.IGNORECASE,
)
_COUNT = re.compile(r"[\d.,]+")
_QUOTED = re.compile(r'"[^"]*"')


def read_word_list(path: StrPath, *, encoding: str | None = None) -> list[str]:
    """The entries of a file with one a line, in order. A count after an entry is ignored."""
    source = Source(path, encoding=encoding)
    words = []
    for line, (word, *rest) in _rows(source):
        if not all(map(_COUNT.fullmatch, rest)):
            raise source.error(line, f"{rest[0]!r} follows {word!r}; put one word on each line")
        words.append(word)
    return words


def read_pair_list(path: StrPath, *, encoding: str | None = None) -> list[tuple[str, str]]:
    """The rows of a file with two columns, in order, without its header and title, if any."""
    source = Source(path, encoding=encoding)
    rows = list(_rows(source))
    top = next((index for index, (_, cells) in enumerate(rows) if len(cells) > 1), 0)
    if rows and _HEADERS.fullmatch("\t".join(rows[top][1])):
        del rows[: top + 1]
    for line, cells in rows:
        if len(cells) != 2:
            raise source.error(
                line,
                f"expected two columns but found {len(cells)} in {' | '.join(cells)[:80]!r}; "
                "separate them with a tab, a semicolon or a comma, and start a title with #",
            )
    return [(first, second) for _, (first, second) in rows]


def _rows(source: Source) -> Iterator[tuple[int, list[str]]]:
    """The number and the filled cells of each line that has any."""
    for number, raw in enumerate(source.lines(), 1):
        line = unicodedata.normalize("NFC", raw).replace("\ufeff", "").strip()
        if line.startswith(("#", '"#')) or (number == 1 and line.startswith("sep=")):
            continue
        unquoted = _QUOTED.sub("", line)
        separator = next((sign for sign in "\t;," if sign in unquoted), "\t")
        try:
            cells = (
                next(csv.reader([line], delimiter=separator, skipinitialspace=True))
                if '"' in line
                else line.split(separator)
            )
        except csv.Error as error:
            raise source.error(number, f"this is not a list's line ({error})") from None
        if filled := [cell.strip() for cell in cells if cell.strip()]:
            yield number, filled
