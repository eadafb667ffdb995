"""The page's charts as inline SVG: `class_chart`, `curve_chart` and `calibration_chart`.

A system's colour is the CSS class `s0`, `s1`, ... of its place among the reports.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from typing import NamedTuple

from speller.evaluation.rates import Report
from speller.evaluation.tables import percent, with_interval

COLOURS = 9

_BAR_LEFT, _BAR_WIDTH, _BAR_HEIGHT, _GROUP_GAP = 190, 700, 16, 12
_LEFT, _TOP, _WIDTH, _HEIGHT = 58, 12, 262, 190


class _Axis(NamedTuple):
    title: str
    top: float = 1.0
    decimals: int = 0


_Line = Sequence[tuple[float, float]]


def class_chart(reports: Mapping[str, Report]) -> str:
    """A group of bars for each class, with each rate's interval as a whisker."""
    rows = {row: rate.total for report in reports.values() for row, rate in report.classes.items()}
    group = len(reports) * _BAR_HEIGHT + _GROUP_GAP
    bottom = len(rows) * group
    parts = []
    for step in range(6):
        x = _BAR_LEFT + _BAR_WIDTH * step / 5
        parts += [_line(x, 0, x, bottom, "grid"), _text(x, bottom + 14, percent(step / 5, 0))]
    for number, (row, total) in enumerate(rows.items()):
        top = number * group + _GROUP_GAP / 2
        middle = top + (group - _GROUP_GAP) / 2
        parts.append(_text(_BAR_LEFT - 10, middle, f"{row} ({total:,})", "end"))
        parts += _bars(reports, row, top)
    return _svg(960, bottom + 26, "Correction rate by class", parts)


def _bars(reports: Mapping[str, Report], row: str, top: float) -> Iterator[str]:
    for place, (name, report) in enumerate(reports.items()):
        rate = report.classes.get(row)
        if rate is None:
            continue
        y = top + place * _BAR_HEIGHT
        width, low, high = (_BAR_WIDTH * (v or 0) for v in (rate.value, rate.low, rate.high))
        middle = y + _BAR_HEIGHT / 2 - 1
        yield (
            f'<rect class="bar s{place % COLOURS}" x="{_BAR_LEFT}" y="{y}" width="{width:.1f}" '
            f'height="{_BAR_HEIGHT - 2}"><title>{escape(name)}, {row}: {with_interval(rate)}'
            "</title></rect>"
        )
        yield _line(_BAR_LEFT + low, middle, _BAR_LEFT + high, middle, "whisker")
        yield _text(_BAR_LEFT + max(width, high) + 6, middle, percent(rate.value), "start")


def curve_chart(reports: Mapping[str, Report], rate: str, title: str) -> str:
    """`correction` or `false_positives` against the threshold; "" if no system has that rate."""
    lines = [
        [
            (point.threshold, value)
            for point in (report.curve.points if report.curve else ())
            if (value := getattr(point, rate)) is not None
        ]
        for report in reports.values()
    ]
    highest = max((y for line in lines for _, y in line), default=0.0)
    top = 1.0 if rate == "correction" else _round_up(highest)
    return _plot(lines, _Axis("Least confidence"), _Axis(title, top, 0 if top >= 0.05 else 2))


def calibration_chart(reports: Mapping[str, Report]) -> str:
    """Accuracy against confidence, beside the diagonal of perfect calibration."""
    lines = [
        [(row.confidence, row.accuracy) for row in report.curve.calibration] if report.curve else []
        for report in reports.values()
    ]
    diagonal = _line(_LEFT, _TOP + _HEIGHT, _LEFT + _WIDTH, _TOP, "diagonal")
    return _plot(lines, _Axis("Mean confidence"), _Axis("Proposals that are right"), diagonal)


def _round_up(share: float) -> float:
    """The next of 0.1%, 0.2%, 0.5%, 1%, ..., so that the ticks are round."""
    unit: float = 10 ** math.floor(math.log10(max(share, 0.001)))
    return next(unit * step for step in (1, 2, 5, 10) if unit * step >= share)


def _plot(lines: Sequence[_Line], across: _Axis, up: _Axis, background: str = "") -> str:
    if not any(lines):
        return ""
    parts = [background]
    for share in (step / 5 for step in range(6)):
        x, y = _LEFT + _WIDTH * share, _TOP + _HEIGHT * (1 - share)
        parts += [
            _line(_LEFT, y, _LEFT + _WIDTH, y, "grid"),
            _text(_LEFT - 8, y, percent(up.top * share, up.decimals), "end"),
            _text(x, _TOP + _HEIGHT + 14, f"{share:.1f}"),
        ]
    parts.append(_text(_LEFT + _WIDTH / 2, _TOP + _HEIGHT + 34, across.title))
    for place, line in enumerate(lines):
        spots = [(_LEFT + _WIDTH * x, _TOP + _HEIGHT * (1 - y / up.top)) for x, y in line]
        path = " ".join(f"{x:.1f},{y:.1f}" for x, y in spots)
        dots = "".join(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="2.5"/>' for x, y in spots)
        parts.append(f'<g class="s{place % COLOURS}"><polyline points="{path}"/>{dots}</g>')
    chart = _svg(_LEFT + _WIDTH + 14, _TOP + _HEIGHT + 46, up.title, parts)
    return f"<figure><figcaption>{up.title}</figcaption>{chart}</figure>"


def _svg(width: float, height: float, title: str, parts: Sequence[str]) -> str:
    return (
        f'<svg viewBox="0 0 {width} {height}" role="img" aria-label="{title}">'
        f"{''.join(parts)}</svg>"
    )


def _line(x1: float, y1: float, x2: float, y2: float, kind: str) -> str:
    return f'<line class="{kind}" x1="{x1:.1f}" y1="{y1:.1f}" x2="{x2:.1f}" y2="{y2:.1f}"/>'


def _text(x: float, y: float, text: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(text)}</text>'
