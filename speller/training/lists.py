"""Make a language's tables from a folder of lists, such as `lexicon/pt-BR`."""

import re
from pathlib import Path

from speller.errors import InputError
from speller.files import read_lines, read_pair_list
from speller.pack.tables import QWERTY, LanguageTables, Spelling

_LETTERS = "[a-zß-öø-ÿ]"
_SPELLING = re.compile(
    rf"(\^?)(0|{_LETTERS}{{1,8}})\t(0|{_LETTERS}{{1,8}})\t(\*|(?:{_LETTERS}|\$)+)\t(\d(?:\.\d+)?)"
)


def read_lists(folder: Path) -> LanguageTables:
    """Read the lists in `folder`. Each of them is optional."""

    def lines(name: str) -> list[str]:
        found = read_lines(folder / name) if (folder / name).exists() else ()
        return [text for line in found if (text := line.partition("#")[0].strip().lower())]

    def pairs(name: str) -> list[tuple[str, str]]:
        return read_pair_list(folder / name) if (folder / name).exists() else []

    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder of lists")
    variants = pairs("variants.tsv") + pairs("grammar.tsv")
    return LanguageTables(
        keyboard=lines("keyboard.txt") or list(QWERTY),
        spellings=[_spelling(line, folder) for line in lines("spellings.tsv")],
        slang=_grouped(pairs("slang.tsv")),
        confusions=_grouped(
            pairs("habits.tsv") + pairs("confusions.tsv") + pairs("misspellings.tsv")
        ),
        habits=_grouped(pairs("habits.tsv")),
        variants=_grouped(variants + [(second, first) for first, second in variants]),
        pronouns=lines("pronouns.txt"),
        grammar=_grouped(pairs("grammar.tsv")),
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
