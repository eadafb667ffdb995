"""Read JSON Lines as records whose cells are the string fields that the user names.

`json` checks each line and decodes its values. This module only finds where they lie, so that
numbers, escapes and the order of keys are never written anew. `json_records` is the entry point.
"""

import json
import re
from collections.abc import Iterator, Sequence

from speller.errors import InputError
from speller.files.names import find_name, list_names
from speller.files.records import Cell, Quoting, Record
from speller.files.source import Source

_BLANK = " \t\r\n\ufeff"
_PUNCTUATION = re.compile(r"[\s,:]*")
_ESCAPES = re.compile(r"\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\u....|\\.")
_READABLE = Quoting(_ESCAPES, lambda text: json.dumps(text, ensure_ascii=False)[1:-1])
_ASCII = Quoting(_ESCAPES, lambda text: json.dumps(text)[1:-1])
# Numbers are never used, and `int` refuses very long ones.
_DECODER = json.JSONDecoder(parse_int=len, strict=False)


def json_records(source: Source, fields: Sequence[str]) -> Iterator[Record]:
    """Every line, with a cell for each of `fields` that holds a string. "a.b" is b inside a.

    A line may lack a field, but a field that no line has is an error.
    """
    unseen = dict.fromkeys(fields)
    first_keys: list[str] | None = None
    for line, raw in enumerate(source.lines(), 1):
        cells: dict[int, Cell] = {}
        if raw.strip(_BLANK):
            try:
                start, keys = _object(raw)
                first_keys = keys if first_keys is None else first_keys
                for field in fields:
                    for value, value_start, value_end in _find(raw, start, field):
                        unseen.pop(field, None)
                        if cell := _cell(raw, field, value, value_start, value_end):
                            cells[value_start] = cell
            except ValueError as error:
                raise source.error(line, str(error)) from None
        yield Record(source, raw, [cells[start] for start in sorted(cells)], line)
    if unseen and first_keys is not None:
        raise InputError(
            f"{source.name}: no line has a field named {next(iter(unseen))!r}; "
            f"the first has {list_names(first_keys)}"
        )


def _object(raw: str) -> tuple[int, list[str]]:
    """Where the line's object starts, and its keys."""
    start = len(raw) - len(raw.lstrip(_BLANK))
    advice = "JSON Lines has one whole {...} object on each line"
    try:
        value = _DECODER.decode(raw.strip(_BLANK))
    except json.JSONDecodeError as error:
        reason = error.msg.removesuffix(" at")
        raise ValueError(
            f"not valid JSON ({reason} at column {start + error.pos + 1}); {advice}"
        ) from None
    except RecursionError:
        raise ValueError("the JSON is nested too deeply") from None
    if not isinstance(value, dict):
        raise ValueError(f"not a JSON object; {advice}")
    return start, list(value)


def _members(raw: str, start: int) -> Iterator[tuple[str, object, int, int]]:
    """Key, value and the value's span, for each member of the valid object at `start`."""
    position = _skip(raw, start + 1)
    while raw[position] != "}":
        key, position = _DECODER.raw_decode(raw, position)
        position = _skip(raw, position)
        value, end = _DECODER.raw_decode(raw, position)
        yield key, value, position, end
        position = _skip(raw, end)


def _skip(raw: str, position: int) -> int:
    found = _PUNCTUATION.match(raw, position)
    return found.end() if found else position


def _find(raw: str, start: int, path: str) -> Iterator[tuple[object, int, int]]:
    """The values at `path`, with their spans. A key that has a dot wins over a nested one."""
    members = list(_members(raw, start))
    keys = [member[0] for member in members]
    found, rest = find_name(path, keys), ""
    if not found and "." in path:
        outer, _, rest = path.partition(".")
        found = find_name(outer, keys)
    if len({keys[index] for index in found}) > 1:
        raise ValueError(f"{path!r} could be any of {list_names(keys[index] for index in found)}")
    for index in found:
        _, value, value_start, value_end = members[index]
        if not rest:
            yield value, value_start, value_end
        elif isinstance(value, dict):
            yield from _find(raw, value_start, rest)


def _cell(raw: str, field: str, value: object, start: int, end: int) -> Cell | None:
    if isinstance(value, dict) and value:
        raise ValueError(
            f"{field!r} holds an object, not text; name a field in it, "
            f"such as {f'{field}.{next(iter(value))}'!r}"
        )
    if isinstance(value, list) and value:
        raise ValueError(f"{field!r} holds a list, not text; name a field that holds a string")
    if not isinstance(value, str):
        return None
    quoting = _ASCII if "\\u" in raw and raw.isascii() else _READABLE
    return Cell(value, start + 1, end - 1, field, quoting)
