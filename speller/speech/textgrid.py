"""Praat's TextGrid, in its long text form. Start with `write_textgrid`."""

import os
from collections.abc import Iterable, Iterator, Mapping

from speller.files import atomic_output

#: A label, and its start and end in seconds.
Interval = tuple[str, float, float]
Tiers = Mapping[str, Iterable[Interval]]

_DECIMALS = 6


def write_textgrid(path: str | os.PathLike[str], tiers: Tiers, duration: float) -> None:
    """Write one interval tier for each name in `tiers`. Gaps become intervals without a label."""
    with atomic_output(path) as file:
        file.write(format_textgrid(tiers, duration))


def format_textgrid(tiers: Tiers, duration: float) -> str:
    """The text that `write_textgrid` writes. A tier's intervals are in order and do not overlap."""
    duration = round(float(duration), _DECIMALS)
    lines = ['File type = "ooTextFile"', 'Object class = "TextGrid"', ""]
    lines += ["xmin = 0", f"xmax = {duration}", "tiers? <exists>", f"size = {len(tiers)}"]
    lines.append("item []:")
    for number, (name, labelled) in enumerate(tiers.items(), 1):
        intervals = list(_without_gaps(labelled, duration))
        lines += [
            f"    item [{number}]:",
            '        class = "IntervalTier"',
            f"        name = {_quoted(name)}",
            "        xmin = 0",
            f"        xmax = {duration}",
            f"        intervals: size = {len(intervals)}",
        ]
        for place, (label, start, end) in enumerate(intervals, 1):
            lines += [
                f"        intervals [{place}]:",
                f"            xmin = {start}",
                f"            xmax = {end}",
                f"            text = {_quoted(label)}",
            ]
    return "\n".join(lines) + "\n"


def _without_gaps(intervals: Iterable[Interval], duration: float) -> Iterator[Interval]:
    """Praat wants each tier to cover the recording, with intervals that all have a length."""
    reached = 0.0
    for label, *times in intervals:
        start, end = (min(round(float(time), _DECIMALS), duration) for time in times)
        if not reached <= start < end:
            raise ValueError(f"{label!r}, from {start} to {end} s, is empty or overlaps another")
        if reached < start:
            yield "", reached, start
        yield label, start, end
        reached = end
    if reached < duration:
        yield "", reached, duration


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'
