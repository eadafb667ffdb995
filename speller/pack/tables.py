"""A language's short tables: its keyboard, chat forms, confusions and typical misspellings."""

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

FILE = "profile.json"

QWERTY = ("qwertyuiop", "asdfghjkl", "zxcvbnm")


class Spelling(NamedTuple):
    """Writers type `typed` for `meant` once in 10 ** `cost` times.

    The rule holds before the letters in `before` ("$" is the word's end, "" anything), and if
    `initial` only at the start of a word.
    """

    meant: str
    typed: str
    before: str
    initial: bool
    cost: float


@dataclass(frozen=True)
class LanguageTables:
    """The mappings go from what is typed to what may be meant. `habits` holds the commonest of the
    `confusions`. `variants` are both right, or differ by grammar, and are never exchanged;
    `grammar` holds the latter again, for when the user asks for them."""

    keyboard: list[str] = field(default_factory=lambda: list(QWERTY))
    spellings: list[Spelling] = field(default_factory=list)
    slang: dict[str, list[str]] = field(default_factory=dict)
    confusions: dict[str, list[str]] = field(default_factory=dict)
    habits: dict[str, list[str]] = field(default_factory=dict)
    variants: dict[str, list[str]] = field(default_factory=dict)
    pronouns: list[str] = field(default_factory=list)
    grammar: dict[str, list[str]] = field(default_factory=dict)

    @classmethod
    def read(cls, path: Path) -> "LanguageTables":
        fields = json.loads(path.read_bytes())
        return cls(**{**fields, "spellings": [Spelling(*rule) for rule in fields["spellings"]]})
