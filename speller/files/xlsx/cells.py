"""The rows and cells of a sheet's XML: where they are, what they say, and how text is put in.

A changed cell gets a string of its own, since others may share the one that it had. Such a string
is never read as a formula, whatever it starts with.
"""

import re
from collections.abc import Iterator, Sequence
from copy import deepcopy
from functools import reduce

from lxml import etree

from speller.files.records import Edit, Quoting, replace_spans
from speller.files.xlsx.package import Element

MAX_COLUMNS = 16_384
MAX_TEXT_LENGTH = 32_767

_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"

QUOTING = Quoting(_ESCAPE, lambda text: _NEEDS_ESCAPE.sub(lambda c: f"_x{ord(c[0]):04X}_", text))


def rows_of(sheet: Element) -> Iterator[tuple[int, Element]]:
    """Each row after its number, from 1. One that states none follows the row before."""
    number = 0
    for row in sheet.iterfind("{*}sheetData/{*}row"):
        number = int(row.get("r") or number + 1)
        yield number, row


def cells_of(row: Element) -> dict[int, Element]:
    """The cells by their column, from 0."""
    cells, index = {}, -1
    for cell in row.iterfind("{*}c"):
        letters = cell.get("r", "").rstrip("0123456789")
        index = reduce(lambda n, c: 26 * n + ord(c) - 64, letters, 0) - 1 if letters else index + 1
        cells[index] = cell
    return cells


def reference(index: int, number: int) -> str:
    """The name, such as AB7, of column `index` in row `number`."""
    letters = ""
    while index >= 0:
        letters, index = chr(65 + index % 26) + letters, index // 26 - 1
    return f"{letters}{number}"


def string_of(cell: Element, shared: Sequence[Element]) -> Element | None:
    """What holds the cell's text. A number, a date or a formula has none."""
    if cell.find("{*}f") is not None:
        return None
    kind, value = cell.get("t"), cell.findtext("{*}v")
    if kind == "s" and value:
        return shared[int(value)]
    if kind == "str" and value:
        return new_string(cell, value)
    return cell.find("{*}is")


def new_string(like: Element, raw: str) -> Element:
    string = like.makeelement(_tag(like, "is"))
    etree.SubElement(string, _tag(like, "t")).text = raw
    return string


def raw_text(string: Element) -> str:
    """The text as the file writes it, in which _x000D_ stands for a character."""
    return "".join(run.text or "" for run in _runs(string))


def unescaped(raw: str) -> str:
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), raw)


def shown(cell: Element, shared: Sequence[Element]) -> str:
    """The cell's text, or else its number or its formula's result."""
    string = string_of(cell, shared)
    return unescaped(cell.findtext("{*}v") or "" if string is None else raw_text(string))


def set_string(cell: Element, string: Element, edits: Sequence[Edit] = ()) -> None:
    """Make `cell` hold `string` with `edits`. A correction takes the font of its first letter."""
    own = cell.makeelement(_tag(cell, "is"))
    own.extend([deepcopy(part) for part in string])
    raw, start, end = raw_text(own), 0, 0
    for run in _runs(own):
        end += len(run.text or "")
        spans = [edit[:3] for edit in edits if start <= edit.start < end]
        run.text = replace_spans(raw, spans, start, end)
        start = max([start, end, *(span[1] for span in spans)])
        run.set(_SPACE, "preserve")
    cell[:] = [own, *cell.iterfind("{*}extLst")]
    cell.set("t", "inlineStr")


def add_cell(row: Element, index: int, number: int, like: Element | None) -> Element:
    """The cell at `index`, with the style and the value of `like` but not its formula."""
    cells = cells_of(row)
    cell = row.makeelement(_tag(row, "c"), {"r": reference(index, number)})
    if like is not None:
        cell.attrib.update({key: value for key, value in like.items() if key in ("s", "t")})
        cell.extend([deepcopy(value) for value in like.iterfind("{*}v")])
    if index in cells:
        row.replace(cells[index], cell)
    else:
        row.insert(sum(other < index for other in cells), cell)
    row.attrib.pop("spans", "")
    return cell


def _runs(string: Element) -> list[Element]:
    """The pieces of a text, each in one font. Its phonetic guide is no part of it."""
    return string.findall("{*}t") + string.findall("{*}r/{*}t")


def _tag(like: Element, name: str) -> str:
    return etree.QName(etree.QName(like).namespace, name).text
