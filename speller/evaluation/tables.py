"""Reports as tables, one column a system: the paper's Tables 4 and 5, and the confidence curve.

The tables are rows of strings, which the page shows too. `format_tables` lays them out as text.
"""

from collections.abc import Mapping, Sequence
from typing import Protocol

from speller.evaluation.confidence import Curve
from speller.evaluation.rate import Rate

Table = list[list[str]]
"""The headings, then the rows."""

# Each rate's name, and its decimals: the rates on right text are a hundred times smaller.
_TOTALS = {
    "detection": ("Detection", 1),
    "correction": ("Correction", 1),
    "false_positives": ("False positives", 2),
    "false_negatives": ("False negatives", 1),
    "unseen_pairs": ("Correction, unseen pairs", 1),
    "words_changed": ("Right words changed", 2),
    "error_reduction": ("Error reduction", 1),
}


class Figures(Protocol):
    """A `Report`, which prints itself as these tables. It has the rates of `_TOTALS` too."""

    @property
    def classes(self) -> Mapping[str, Rate]: ...

    @property
    def curve(self) -> Curve | None: ...


def percent(share: float | None, decimals: int = 1) -> str:
    """`share` as a percentage, or a dash if there is none."""
    return "-" if share is None else f"{share:.{decimals}%}"


def with_interval(rate: Rate, decimals: int = 1) -> str:
    """The rate and its interval, such as `78.1% (76.5-79.6)`."""
    if rate.low is None or rate.high is None:
        return "-"
    low, high = (f"{100 * end:.{decimals}f}" for end in (rate.low, rate.high))
    return f"{percent(rate.value, decimals)} ({low}{' to ' if rate.low < 0 else '-'}{high})"


def totals_table(reports: Mapping[str, Figures]) -> Table:
    """The rates over all counted errors and all right tokens."""
    table = [["Rate", "Of", *reports]]
    for field, (name, decimals) in _TOTALS.items():
        table += _row(name, [getattr(report, field) for report in reports.values()], decimals)
    return table


def classes_table(reports: Mapping[str, Figures]) -> Table:
    """The correction rate of each class."""
    table = [["Correction by class", "Of", *reports]]
    for row in dict.fromkeys(row for report in reports.values() for row in report.classes):
        table += _row(row, [report.classes.get(row, Rate()) for report in reports.values()], 1)
    return table


def _row(name: str, rates: Sequence[Rate], decimals: int) -> Table:
    total = max(rate.total for rate in rates)
    return [[name, f"{total:,}", *(with_interval(r, decimals) for r in rates)]] if total else []


def curve_table(curve: Curve) -> Table:
    """Correction and false positives by threshold."""
    return [["Confidence from", "Correction", "False positives"]] + [
        [f"{point.threshold:.2f}", percent(point.correction), percent(point.false_positives, 2)]
        for point in curve.points
    ]


def calibration_table(curve: Curve) -> Table:
    """How often the proposals of each band of confidence are right."""
    return [["Confidence", "Proposals", "Mean confidence", "Right"]] + [
        [
            f"{row.low:.2f}-{row.high:.2f}",
            f"{row.proposals:,}",
            percent(row.confidence),
            percent(row.accuracy),
        ]
        for row in curve.calibration
    ]


def format_table(table: Table) -> str:
    """Aligned columns, which are also a Markdown table."""
    widths = [max(3, *map(len, column)) for column in zip(*table, strict=True)]
    rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]
    return "\n".join(
        "| " + " | ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]) + " |"
        for row in (table[0], rule, *table[1:])
    )


def format_tables(reports: Mapping[str, Figures], *, curves: bool = False) -> str:
    """The named reports side by side, followed if asked by each one's confidence curve."""
    tables = (totals_table(reports), classes_table(reports))
    parts = [format_table(table) for table in tables if len(table) > 1]
    for name, report in reports.items():
        if curves and report.curve:
            parts += [f"Confidence of {name}:", format_table(curve_table(report.curve))]
            if report.curve.calibration:
                parts.append(format_table(calibration_table(report.curve)))
    return "\n\n".join(parts)
