"""The ways to write a checked record: corrected, as JSON Lines, as a list or as a diff."""

import json
import re

from speller.files.records import Edit, Record, locate, replace_spans, splice

_RED, _GREEN, _CYAN, _RESET = "\x1b[31m", "\x1b[32m", "\x1b[36m", "\x1b[0m"
_MARKED, _UNMARKED = "\x1b[7m", "\x1b[27m"
_LINE_END = re.compile(r"\r\n?|\n")
# Shown on a terminal, a control character in the user's text would act as a command.
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]")


def as_json_lines(record: Record, edits: list[Edit]) -> str:
    """An object for each correction. `start` and `end` index its cell, or a plain text's whole."""
    lines = []
    for line, column, (*_, cell, correction) in locate(record, edits):
        found = {
            "file": record.source.name,
            "line": line,
            "column": column,
            "field": cell.name,
            "start": record.offset + correction.start,
            "end": record.offset + correction.end,
            "original": correction.original,
            "replacement": correction.replacement,
            "error_class": correction.error_class,
            "confidence": round(correction.confidence, 4),
            "alternatives": [
                {"word": other.word, "score": round(other.score, 4)}
                for other in correction.alternatives
            ],
        }
        lines.append(json.dumps(found, ensure_ascii=False) + "\n")
    return "".join(lines)


def as_list(record: Record, edits: list[Edit]) -> str:
    """A line for each correction, in the file:line:column form that editors jump to."""
    return "".join(
        f"{record.source.name}:{line}:{column}: {edit.correction.original} -> "
        f"{edit.correction.replacement} ({edit.correction.error_class})\n"
        for line, column, edit in locate(record, edits)
    )


def as_diff(record: Record, edits: list[Edit], *, colour: bool) -> str:
    """A changed record before and after, under its place. Colour marks the changed words."""
    if not edits:
        return ""
    place = f"@@ {record.source.name}:{record.line} @@"
    if not colour:
        before, after = _printable(record.raw), _printable(splice(record, edits))
        return f"{place}\n{_signed('-', before)}{_signed('+', after)}"
    raw = _printable(record.raw)
    before = replace_spans(raw, (_marked(edit, raw[edit.start : edit.end]) for edit in edits))
    after = replace_spans(raw, (_marked(edit, edit.written) for edit in edits))
    return (
        f"{_CYAN}{place}{_RESET}\n"
        f"{_signed(_RED + '-', before, _RESET)}{_signed(_GREEN + '+', after, _RESET)}"
    )


def _printable(text: str) -> str:
    return _CONTROL.sub("\ufffd", text)


def _marked(edit: Edit, text: str) -> tuple[int, int, str]:
    return edit.start, edit.end, f"{_MARKED}{text}{_UNMARKED}"


def _signed(sign: str, text: str, end: str = "") -> str:
    return "".join(f"{sign}{line}{end}\n" for line in _LINE_END.split(text.rstrip("\r\n")))
