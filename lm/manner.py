"""Bring model-written text nearer to how people write. Start at `varied`.

A model spells out its numbers and has favourite words, where users type digits and vary. The table
`lm/written/<language>.tsv` lists patterns, what replaces each, and how often.
"""

import random
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

_FOLDER = Path(__file__).with_name("written")


class _Variation(NamedTuple):
    pattern: re.Pattern[str]
    replacement: str
    share: float


def varied(line: str, language: str) -> str:
    """The same line always gives the same result, and takes each variation throughout or not."""
    chance = random.Random(line)
    for pattern, replacement, share in _variations(language):
        if chance.random() < share:
            line = pattern.sub(replacement, line)
    return line


@cache
def _variations(language: str) -> list[_Variation]:
    table = _FOLDER / f"{language}.tsv"
    lines = table.read_text("utf-8").splitlines() if table.exists() else []
    rows = (line.split("\t") for line in lines if not line.startswith("#"))
    return [
        _Variation(re.compile(rf"(?<![\w-])(?:{pattern})(?![\w-])"), replacement, float(share))
        for pattern, replacement, share in rows
    ]
