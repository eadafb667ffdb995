"""Splice replacements into the original string, so that all else comes out as it went in."""

from collections.abc import Iterable
from typing import Protocol


class Replacement(Protocol):
    @property
    def start(self) -> int: ...

    @property
    def end(self) -> int: ...

    @property
    def replacement(self) -> str: ...


def apply(text: str, replacements: Iterable[Replacement]) -> str:
    """`text` with `replacements`, which come in order and do not overlap."""
    pieces: list[str] = []
    position = 0
    for edit in replacements:
        pieces += text[position : edit.start], edit.replacement
        position = edit.end
    pieces.append(text[position:])
    return "".join(pieces)
