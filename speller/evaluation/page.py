"""Reports as one HTML page that needs no other file and no network. Start at `render_page`.

Every string from a corpus or a user goes through `escape`. As a second guard, the page's policy
lets only its own script and style run.
"""

import base64
import hashlib
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from importlib.resources import files
from string import Template

from speller.evaluation import charts, tables
from speller.evaluation.rates import ROWS, Mistake, Report

MOST_MISTAKES = 5000
"""How many of each system's mistakes are listed. A browser slows down on many more."""

_CONTEXT = 15
_RIGHT = "right token"


def render_page(
    reports: Mapping[str, Report], *, title: str = "Spelling evaluation", notes: Sequence[str] = ()
) -> str:
    """The page for the named reports on one corpus. `notes` are shown under the title."""
    template, style, script = (
        (files("speller.evaluation") / f"page.{suffix}").read_text(encoding="utf-8")
        for suffix in ("html", "css", "js")
    )
    listed = [(n, m) for n, report in reports.items() for m in report.mistakes[:MOST_MISTAKES]]
    left_out = sum(len(report.mistakes) for report in reports.values()) - len(listed)
    classes = {_class_of(mistake) for _, mistake in listed}
    page = Template(template).substitute(
        title=escape(title),
        policy=f"default-src 'none'; style-src '{_hash(style)}'; script-src '{_hash(script)}'",
        style=style,
        script=script,
        notes="".join(f"<p>{escape(note)}</p>" for note in notes),
        totals=_table(tables.totals_table(reports)),
        classes=_classes(reports),
        confidence=_confidence(reports),
        system_options=_options(reports),
        class_options=_options(row for row in (*ROWS, _RIGHT) if row in classes),
        kind_options=_options(dict.fromkeys(mistake.kind for _, mistake in listed)),
        left_out=f"{left_out:,} more are left out: each system's first {MOST_MISTAKES:,} are here."
        if left_out
        else "",
        mistakes="\n".join(_mistake(name, mistake) for name, mistake in listed),
    )
    # A JSON corpus can hold a lone surrogate, which no encoding can write.
    return page.encode("utf-8", "replace").decode("utf-8")


def _hash(source: str) -> str:
    return "sha256-" + base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()


def _table(table: tables.Table) -> str:
    head, *rows = (
        "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in row) + "</tr>"
        for tag, row in [("th", table[0]), *(("td", row) for row in table[1:])]
    )
    body = "".join(rows)
    return f'<div class="rates"><table><thead>{head}</thead><tbody>{body}</tbody></table></div>'


def _legend(reports: Mapping[str, Report], *, curves: bool = False) -> str:
    entries = (
        f'<li class="s{place % charts.COLOURS}">{escape(name)}</li>'
        for place, (name, report) in enumerate(reports.items())
        if report.curve or not curves
    )
    return f'<ul class="legend">{"".join(entries)}</ul>'


def _classes(reports: Mapping[str, Report]) -> str:
    if not any(report.classes for report in reports.values()):
        return ""
    return (
        f'<section id="classes"><h2>Correction by class</h2>{_legend(reports)}'
        f"{charts.class_chart(reports)}<details><summary>As a table</summary>"
        f"{_table(tables.classes_table(reports))}</details></section>"
    )


def _confidence(reports: Mapping[str, Report]) -> str:
    details = [
        f"<details><summary>{escape(name)}, as tables</summary>"
        f"{_table(tables.curve_table(report.curve))}"
        f"{_table(tables.calibration_table(report.curve))}</details>"
        for name, report in reports.items()
        if report.curve
    ]
    if not details:
        return ""
    return (
        f'<section id="confidence"><h2>Confidence</h2>{_legend(reports, curves=True)}'
        f'<div class="plots">{charts.curve_chart(reports, "correction", "Correction")}'
        f"{charts.curve_chart(reports, 'false_positives', 'False positives')}"
        f"{charts.calibration_chart(reports)}</div>{''.join(details)}</section>"
    )


def _options(values: Iterable[str]) -> str:
    return "".join(f'<option value="{value}">{value}</option>' for value in map(escape, values))


def _class_of(mistake: Mistake) -> str:
    error = mistake.sentence.labels[mistake.position]
    return error.row if error else _RIGHT


def _mistake(system: str, mistake: Mistake) -> str:
    tokens, at = mistake.sentence.tokens, mistake.position
    before = ["…"] * (at > _CONTEXT) + list(tokens[max(at - _CONTEXT, 0) : at])
    after = list(tokens[at + 1 : at + 1 + _CONTEXT]) + ["…"] * (len(tokens) > at + 1 + _CONTEXT)
    cells = (
        escape(system),
        _class_of(mistake),
        mistake.kind,
        f"{escape(' '.join(before))} <mark>{escape(tokens[at])}</mark> {escape(' '.join(after))}",
        *(
            escape(form) or "<i>nothing</i>"
            for form in (mistake.predicted, mistake.sentence.gold[at])
        ),
    )
    return "<tr>" + "".join(f"<td>{cell}</td>" for cell in cells) + "</tr>"
