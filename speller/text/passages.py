"""Cut text into passages: the pieces that are corrected each on its own.

A passage is a line, or a part of a long line. The cuts depend on the text alone, never on how it
was read, so a stream gives the same corrections as the whole string, in bounded memory.
"""

import re
from collections.abc import Iterable, Iterator

MAX_PASSAGE_LENGTH = 2000

_LINE_END = re.compile(r"[\n\r]")
_SPACE = re.compile(r"\s")
_LAST_SENTENCE_END = re.compile(r".*[.!?]\s", re.DOTALL)
_LAST_SPACE = re.compile(r".*\s", re.DOTALL)


def passages(text: str) -> Iterator[str]:
    """Consecutive pieces that join to `text`. Each can be cut no further."""
    start = 0
    while start < len(text):
        end = _passage_end(text, start) or len(text)
        yield text[start:end]
        start = end


def stream_passages(blocks: Iterable[str]) -> Iterator[str]:
    """The `passages` of the text that `blocks` join to, each as soon as it is complete."""
    held: list[str] = []
    endless = False
    for block in blocks:
        held.append(block)
        if endless and not _SPACE.search(block):
            continue
        text, start = "".join(held), 0
        while end := _passage_end(text, start):
            yield text[start:end]
            start = end
        held = [text[start:]]
        endless = len(held[0]) > MAX_PASSAGE_LENGTH
    yield from passages("".join(held))


def _passage_end(text: str, start: int) -> int | None:
    """Where the passage from `start` ends, or None if more text could still belong to it."""
    limit = start + MAX_PASSAGE_LENGTH
    found = _LINE_END.search(text, start, limit)
    if not found and len(text) > limit:
        found = (
            _LAST_SENTENCE_END.match(text, start, limit)
            or _LAST_SPACE.match(text, start, limit)
            or _SPACE.search(text, limit)
        )
    return found.end() if found else None
