"""A language's short tables: its keyboard, chat forms, confusions and typical misspellings.

`Profile.from_lists` reads them from a folder such as `lexicon/pt-BR`; a pack keeps them as JSON.
"""

import json
import re
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import NamedTuple

from speller.errors import InputError

FILE = "profile.json"

_QWERTY = ("qwertyuiop", "asdfghjkl", "zxcvbnm")
_LETTERS = "[a-zß-öø-ÿ]"
_SPELLING = re.compile(
    rf"(\^?)(0|{_LETTERS}{{1,8}})\t(0|{_LETTERS}{{1,8}})\t(\*|(?:{_LETTERS}|\$)+)\t(\d(?:\.\d+)?)"
)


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
class Profile:
    """The mappings go from what is typed to what may be meant. `habits` holds the commonest of the
    `confusions`. `variants` are both right, or differ by grammar, and are never exchanged."""

    keyboard: list[str] = field(default_factory=lambda: list(_QWERTY))
    spellings: list[Spelling] = field(default_factory=list)
    slang: dict[str, list[str]] = field(default_factory=dict)
    confusions: dict[str, list[str]] = field(default_factory=dict)
    habits: dict[str, list[str]] = field(default_factory=dict)
    variants: dict[str, list[str]] = field(default_factory=dict)
    pronouns: list[str] = field(default_factory=list)

    @classmethod
    def read(cls, path: Path) -> "Profile":
        fields = json.loads(path.read_bytes())
        return cls(**{**fields, "spellings": [Spelling(*rule) for rule in fields["spellings"]]})

    def write(self, path: Path) -> None:
        path.write_bytes(json.dumps(asdict(self), ensure_ascii=False).encode())

    @classmethod
    def from_lists(cls, folder: Path) -> "Profile":
        """Read the lists in `folder`. Each of them is optional."""
        from speller.files import read_lines, read_pair_list

        def lines(name: str) -> list[str]:
            found = read_lines(folder / name) if (folder / name).exists() else ()
            return [text for line in found if (text := line.partition("#")[0].strip().lower())]

        def pairs(name: str) -> list[tuple[str, str]]:
            return read_pair_list(folder / name) if (folder / name).exists() else []

        if not folder.is_dir():
            raise InputError(f"{folder} is not a folder of lists")
        variants = pairs("variants.tsv")
        return cls(
            keyboard=lines("keyboard.txt") or list(_QWERTY),
            spellings=[_spelling(line, folder) for line in lines("spellings.tsv")],
            slang=_grouped(pairs("slang.tsv")),
            confusions=_grouped(pairs("habits.tsv") + pairs("confusions.tsv")),
            habits=_grouped(pairs("habits.tsv")),
            variants=_grouped(variants + [(second, first) for first, second in variants]),
            pronouns=lines("pronouns.txt"),
        )


def _grouped(pairs: list[tuple[str, str]]) -> dict[str, list[str]]:
    groups: dict[str, list[str]] = {}
    for typed, meant in dict.fromkeys((typed.lower(), meant.lower()) for typed, meant in pairs):
        groups.setdefault(typed, []).append(meant)
    return groups


def _spelling(line: str, folder: Path) -> Spelling:
    match = _SPELLING.fullmatch("\t".join(line.split()))
    if not match or match[2] == match[3]:
        raise InputError(
            f"{folder / 'spellings.tsv'}: {line!r} is not a rule; write the letters meant, the "
            "letters typed (0 for none), the letters that may follow (* for any) and a cost"
        )
    start, meant, typed, before, cost = match.groups()
    return Spelling(meant.strip("0"), typed.strip("0"), before.strip("*"), bool(start), float(cost))
