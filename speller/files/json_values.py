"""Cut JSON into its values, as a stream: the lines of JSON Lines, or the items of an array.

`json_pieces` is the entry point. Its pieces join to the text exactly as it was written.
"""

import json
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from speller.errors import InputError
from speller.files.source import MAX_RECORD_LENGTH, Source, count_line_ends

BLANK = " \t\r\n\ufeff"
# `int` refuses a very long number, which is copied as text and never needed as a value.
DECODER = json.JSONDecoder(parse_int=lambda digits: int(digits[:4000]), strict=False)

_FILLED = re.compile(f"[^{BLANK}]")
_LINE_END = re.compile(r"[\r\n]")
_OPEN_LINE = re.compile(r"[^\r\n]*[\[{,][ \t]*[\r\n]")
_TOO_DEEP = "the JSON is nested too deeply"
# A fault this near the end of what has been read may be only a value cut short.
_LONGEST_LITERAL = 16


class Piece(NamedTuple):
    """Text from `line` and `column` on. It holds `value` at `start`, unless that is None."""

    raw: str
    line: int
    column: int = 1
    start: int | None = None
    value: object = None


def json_pieces(source: Source) -> Iterator[Piece]:
    """The records of JSON Lines, of an array or of indented objects, and all between them."""
    blocks = source.blocks()
    head = ""
    for block in blocks:
        head += block
        first = _FILLED.search(head)
        if first and (first[0] != "{" or _LINE_END.search(head, first.end())):
            break
        source.check_length(1, len(head))
    opening = head.lstrip(BLANK)
    blocks = chain(filter(None, [head]), blocks)
    if opening.startswith("[") or (opening.startswith("{") and _OPEN_LINE.match(opening)):
        yield from _Document(source, blocks).pieces()
    else:
        yield from _lines(source, source.lines(blocks))


def _lines(source: Source, lines: Iterable[str]) -> Iterator[Piece]:
    for line, raw in enumerate(lines, 1):
        start = len(raw) - len(raw.lstrip(BLANK))
        if start == len(raw):
            yield Piece(raw, line)
            continue
        try:
            yield Piece(raw, line, 1, start, DECODER.decode(raw.strip(BLANK)))
        except json.JSONDecodeError as error:
            reason = _invalid(error.msg, start + error.pos + 1)
            raise source.error(line, f"{reason}; put one whole record on each line") from None
        except RecursionError:
            raise source.error(line, _TOO_DEEP) from None


def _invalid(reason: str, column: int) -> str:
    return f"not valid JSON ({reason.removesuffix(' at')} at column {column})"


class _Document:
    """Values that may span lines. `_text[_start:_position]` is read, and not yet handed on."""

    def __init__(self, source: Source, blocks: Iterator[str]) -> None:
        self._source, self._blocks = source, blocks
        self._text, self._start, self._position = "", 0, 0
        self._line, self._column = 1, 1

    def pieces(self) -> Iterator[Piece]:
        while sign := self._next_sign():
            yield from self._array() if sign == "[" else self._value()
        yield self._take()

    def _array(self) -> Iterator[Piece]:
        self._position += 1
        if self._next_sign() != "]":
            yield from self._value()
            while self._next_sign() == ",":
                self._position += 1
                self._next_sign()
                yield from self._value()
            if self._next_sign() != "]":
                raise self._error("Expecting ',' or ']'", self._position)
        self._position += 1

    def _value(self) -> Iterator[Piece]:
        yield self._take()
        while True:
            try:
                value, end = DECODER.raw_decode(self._text, self._position)
            except json.JSONDecodeError as error:
                near_end = len(self._text) - error.pos < _LONGEST_LITERAL
                if not ((near_end or "Unterminated" in error.msg) and self._read_more()):
                    raise self._error(error.msg, error.pos) from None
            except RecursionError:
                raise self._source.error(self._line, _TOO_DEEP) from None
            else:
                if len(self._text) - end >= _LONGEST_LITERAL or not self._read_more():
                    break
        self._position = end
        yield self._take()._replace(start=0, value=value)

    def _next_sign(self) -> str:
        """Move to the next character that is not blank, and give it; "" at the end."""
        while not (found := _FILLED.search(self._text, self._position)):
            self._position = len(self._text)
            if not self._read_more():
                return ""
        self._position = found.start()
        return found[0]

    def _read_more(self) -> bool:
        """Double what is held, so that a long value is decoded only a few times."""
        parts = [self._text[self._start :]]
        held = size = len(parts[0])
        self._source.check_length(self._line, held)
        while size <= min(2 * held, MAX_RECORD_LENGTH) and (block := next(self._blocks, "")):
            parts.append(block)
            size += len(block)
        if size > held:
            self._text, self._start, self._position = (
                "".join(parts),
                0,
                self._position - self._start,
            )
        return size > held

    def _take(self) -> Piece:
        raw, self._start = self._text[self._start : self._position], self._position
        piece = Piece(raw, self._line, self._column)
        if line_ends := count_line_ends(raw):
            self._line += line_ends
            self._column = len(raw) - max(raw.rfind("\n"), raw.rfind("\r"))
        else:
            self._column += len(raw)
        return piece

    def _error(self, reason: str, position: int) -> InputError:
        self._position = position
        self._take()
        return self._source.error(self._line, _invalid(reason, self._column))
