"""What the guards know of a language, read from `tables/all.txt` and `tables/<language>.txt`.

A file holds sections of entries parted by white space, with `_` for a space inside an entry. A
language without a file gets what holds for all.
"""

import re
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

TABLES = Path(__file__).parent / "tables"


class Facts(NamedTuple):
    units: frozenset[str]
    never_units: frozenset[str]
    """Chat forms that stay chat after a number."""
    acronyms: frozenset[str]
    """Chat forms that are acronyms after one of the `articles`, even among capitals."""
    articles: frozenset[str]
    stressed: frozenset[str]
    """Short words that people write in capitals for emphasis."""
    labels: frozenset[str]
    """Nouns after which a letter is a name: vitamina c."""
    folders: frozenset[str]
    """Nouns after which a slash is part of a path."""
    masks: frozenset[str]
    """Words that, in capitals, stand for something removed."""
    neutral: frozenset[str]
    """The gender-neutral words that no rule gives."""
    clitics: frozenset[str]
    articles_too: frozenset[str]
    """The `clitics` and other pronouns that are also articles."""
    prefixes: frozenset[str]
    combining: frozenset[str]
    """First parts of compounds, of which some are words too: foto, micro."""
    suffixes: dict[str, list[str]]
    """For each, the endings of the words that take it."""
    latin: frozenset[tuple[str, str]]
    """Each two words that follow one another in a Latin phrase."""
    latin_words: frozenset[str]
    signed_chat: dict[str, str]
    abolished: re.Pattern[str]


def base_language(tag: str) -> str:
    return tag.replace("_", "-").partition("-")[0].lower()


@cache
def facts_of(language: str) -> Facts:
    sections: dict[str, list[str]] = {name: [] for name in Facts._fields}
    for path in TABLES.glob("*.txt"):
        if path.stem in ("all", base_language(language)):
            for line in path.read_text("utf-8").splitlines():
                if line.strip("[]") in sections:
                    entries = sections[line.strip("[]")]
                elif line and line[0] != "#":
                    entries += line.split()
    latin = [pair for phrase in sections.pop("latin") for pair in pairwise(phrase.split("_"))]
    sections["latin_words"] = [word for pair in latin for word in pair]
    chat = dict(entry.replace("_", " ").split("=") for entry in sections.pop("signed_chat"))
    pairs = (entry.replace("0", "").split("=") for entry in sections.pop("suffixes"))
    suffixes = {suffix: endings.split(",") for suffix, endings in pairs}
    abolished = re.compile("|".join(sections.pop("abolished")) or "(?!)")
    sets = {name: frozenset(entries) for name, entries in sections.items()}
    return Facts(
        **sets, suffixes=suffixes, latin=frozenset(latin), signed_chat=chat, abolished=abolished
    )
