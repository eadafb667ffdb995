"""Cut text into passages: the pieces that are corrected each on its own.

A passage is a line, or a part of a long line. It is never cut inside a span of `markup`, so a
fenced block or a broken word takes its lines along. The cuts depend on the text alone, never on how
it was read, so a stream gives the same corrections as the whole string, in bounded memory.
"""

import re
from collections.abc import Iterable, Iterator

from speller.text import markup

MAX_PASSAGE_LENGTH = 2000
LOOKAHEAD = 1_000_000
"""Markup that is not closed within so many characters of its passage's start is prose."""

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


def is_one_passage(text: str) -> bool:
    """A quick test that holds for a short line, with or without its end."""
    return len(text) <= MAX_PASSAGE_LENGTH and "\r" not in text and "\n" not in text[:-1]


def stream_passages(blocks: Iterable[str], *, at_once: bool = False) -> Iterator[str]:
    """The `passages` of the text that `blocks` join to, each as soon as it is certain.

    With `at_once`, no complete line waits: markup must be closed in the blocks that have come.
    """
    held: list[str] = []
    size = wanted = 0
    endless = False
    for block in blocks:
        held.append(block)
        size += len(block)
        if size < wanted or (endless and not _SPACE.search(block)):
            continue
        text, start, wanted = "".join(held), 0, 0
        while end := _line_end(text, start):
            if markup.may_hold(text, start, end):
                if not at_once and len(text) - start < LOOKAHEAD:
                    wanted = 2 * LOOKAHEAD
                    break
                if not (end := _passage_end(text, start)):
                    break
            yield text[start:end]
            start = end
        held, size = [text[start:]], len(text) - start
        endless = not wanted and size > MAX_PASSAGE_LENGTH
    yield from passages("".join(held))


def _passage_end(text: str, start: int) -> int | None:
    """Where the passage from `start` ends, or None if more text could still belong to it."""
    end, limit = _line_end(text, start), start + LOOKAHEAD
    if end and markup.may_hold(text, start, end):
        while end:
            start = max((stop for _, stop in markup.spans(text, start, end, limit)), default=0)
            if start < end:
                break
            end = _line_end(text, start)
    return end


def _line_end(text: str, start: int) -> int | None:
    """The end of the line, or the best place to cut a long one."""
    limit = start + MAX_PASSAGE_LENGTH
    found = _LINE_END.search(text, start, limit)
    if not found and len(text) > limit:
        found = (
            _LAST_SENTENCE_END.match(text, start, limit)
            or _LAST_SPACE.match(text, start, limit)
            or _SPACE.search(text, limit)
        )
    return found.end() if found else None
