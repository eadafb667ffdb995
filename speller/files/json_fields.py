"""Read JSON as records whose cells are the string fields that the user names.

`json` checks each record and decodes its values. This module only finds where they lie, so that
numbers, escapes and the order of keys are never written anew. `json_records` is the entry point.
"""

import json
import re
from collections.abc import Iterator
from typing import NamedTuple

from speller.errors import InputError
from speller.files.json_values import DECODER, Piece, json_pieces
from speller.files.names import find_name, list_names
from speller.files.records import Cell, Quoting, Record, replace_spans
from speller.files.selection import Selection
from speller.files.source import Source

ITSELF = "."
"""The name of a record that is itself the string."""

_PUNCTUATION = re.compile(r"[\s,:]*")
_ESCAPES = re.compile(r"\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\u....|\\.")
_READABLE = Quoting(_ESCAPES, lambda text: json.dumps(text, ensure_ascii=False)[1:-1])
_ASCII = Quoting(_ESCAPES, lambda text: json.dumps(text)[1:-1])


class _Member(NamedTuple):
    """A key, between its `indent` and its `colon`, and its value at `raw[start:end]`."""

    key: str
    value: object
    start: int
    end: int
    indent: str = ""
    colon: str = ""


def json_records(source: Source, selection: Selection) -> Iterator[Record]:
    """All the text, with a cell for each selected field that holds a string. "a.b" is b inside a.

    A record may lack a field, but a field that no record has is an error.
    """
    unseen = dict.fromkeys(selection.names)
    first_keys: list[str] | None = None
    for piece in json_pieces(source):
        raw, cells = piece.raw, list[Cell]()
        if piece.value is not None:
            try:
                raw, cells = _cells(piece, selection, unseen)
            except ValueError as error:
                raise source.error(piece.line, str(error)) from None
            if first_keys is None and isinstance(piece.value, dict):
                first_keys = list(piece.value)
        yield Record(source, raw, cells, piece.line, piece.column)
    if unseen and first_keys is not None:
        raise InputError(
            f"{source.name}: no record has a field named {next(iter(unseen))!r}; "
            f"the first has {list_names(first_keys)}"
        )


def _cells(piece: Piece, selection: Selection, unseen: dict[str, None]) -> tuple[str, list[Cell]]:
    """The record's text, with any copies that are asked for, and its cells in order."""
    raw = piece.raw
    quoting = _ASCII if "\\u" in raw and raw.isascii() else _READABLE
    found: dict[tuple[int, str | None], tuple[_Member, str]] = {}
    for index, field in enumerate(selection.names):
        copy = selection.into[index] if selection.into else None
        for member in _selected(piece, field, copy):
            unseen.pop(field, None)
            _refuse_container(field, member.value)
            found[member.start, copy] = member, field
    cells, copies, shift = [], [], 0
    for (_, copy), (member, field) in sorted(found.items()):
        start, end = member.start, member.end
        if copy is not None:
            written = f',{member.indent}"{quoting.escape(copy)}"{member.colon}{raw[start:end]}'
            copies.append((end, end, written))
            shift += len(written)
        if isinstance(member.value, str):
            cells.append(Cell(member.value, start + shift + 1, end + shift - 1, field, quoting))
    return replace_spans(raw, copies), cells


def _selected(piece: Piece, field: str, copy: str | None) -> Iterator[_Member]:
    start = piece.start or 0
    if isinstance(piece.value, dict):
        yield from _find(piece.raw, start, field, copy)
    elif field == ITSELF and copy is None:
        yield _Member(field, piece.value, start, DECODER.raw_decode(piece.raw, start)[1])
    elif isinstance(piece.value, str):
        raise ValueError(f"a string has no fields; correct it in place with --field {ITSELF}")
    else:
        raise ValueError("not a JSON object; each record must be a whole {...}")


def _find(raw: str, start: int, path: str, copy: str | None) -> Iterator[_Member]:
    """The members at `path` in the object, or in each object of the list, that is at `start`."""
    if raw[start] == "[":
        position = _skip(raw, start + 1)
        while raw[position] != "]":
            yield from _find(raw, position, path, copy)
            position = _skip(raw, DECODER.raw_decode(raw, position)[1])
    if raw[start] != "{":
        return
    members = list(_members(raw, start))
    keys = [member.key for member in members]
    # A key that has a dot wins over a nested one.
    found, rest = find_name(path, keys), ""
    if not found and "." in path:
        outer, _, rest = path.partition(".")
        found = find_name(outer, keys)
    if len({keys[index] for index in found}) > 1:
        raise ValueError(f"{path!r} could be any of {list_names(keys[index] for index in found)}")
    for index in found:
        if rest:
            yield from _find(raw, members[index].start, rest, copy)
        elif copy in keys:
            raise ValueError(f"there is a field {copy!r} already; give --into a new name")
        else:
            yield members[index]


def _members(raw: str, start: int) -> Iterator[_Member]:
    """Each member of the valid object at `start`."""
    end = start + 1
    while raw[key_start := _skip(raw, end)] != "}":
        key, key_end = DECODER.raw_decode(raw, key_start)
        value_start = _skip(raw, key_end)
        colon = raw[key_end:value_start]
        indent = raw[end:key_start].rpartition(",")[2] or colon.rpartition(":")[2]
        value, end = DECODER.raw_decode(raw, value_start)
        yield _Member(key, value, value_start, end, indent, colon)


def _skip(raw: str, position: int) -> int:
    found = _PUNCTUATION.match(raw, position)
    return found.end() if found else position


def _refuse_container(field: str, value: object) -> None:
    inner = value[0] if isinstance(value, list) and value else value
    if isinstance(inner, dict) and inner:
        raise ValueError(
            f"{field!r} holds {'an object' if inner is value else 'a list'}, not text; "
            f"name a field in it, such as {f'{field}.{next(iter(inner))}'!r}"
        )
    if isinstance(value, list) and value:
        raise ValueError(f"{field!r} holds a list, not text; name a field that holds a string")
