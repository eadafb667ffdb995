"""How a language writes its acronyms and its names of several words, and its abbreviations.

`<language>.tsv`, which `lexicon/capitals.py` computes, has a form and its share on each line. The
names of one word are in the pack's lexicon.
"""

from functools import cache
from pathlib import Path
from typing import NamedTuple

from speller.guards.facts import base_language

LEAST_SHARE = 0.9
"""Of a word's uses in the middle of a sentence, for it to get its capitals."""
MOST_WORDS = 4


class Table(NamedTuple):
    """`forms` gives, for the words in lower case, how they are written and how often."""

    forms: dict[tuple[str, ...], tuple[list[str], float]]
    abbreviations: frozenset[str]


def path_of(language: str) -> Path:
    return Path(__file__).with_name(f"{base_language(language)}.tsv")


@cache
def table_of(language: str) -> Table:
    """Empty for a language that has none."""
    paths = (
        path for path in Path(__file__).parent.glob("*.tsv") if path.stem == base_language(language)
    )
    rows = [line.split("\t") for path in paths for line in path.read_text("utf-8").splitlines()]
    return Table(
        {tuple(f.lower().split()): (f.split(), float(share)) for f, share in rows if f[-1] != "."},
        frozenset(form[:-1] for form, _ in rows if form[-1] == "."),
    )
