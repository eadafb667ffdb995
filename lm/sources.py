"""The running text behind each language model, and its split into three parts.

`sources` reads the table `lm/<language>.tsv`. A line's part depends on its text alone, so the
split is the same on every machine and survives a change of the other lines.
"""

import csv
import lzma
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from speller.errors import InputError, OptionError

PARTS = ("train", "selector", "test")
"""95% for the model, 4% to tune it and to train selectors, 1% to measure."""

_TABLES = Path(__file__).parent


@dataclass(frozen=True)
class Source:
    """One file of text. Sources of one register are pooled, and their weights add up."""

    language: str
    name: str
    path: Path
    register: str
    weight: float
    noisy: bool
    """Written by users, with their misspellings."""
    target: bool
    """Everyday writing, on which the weights are tuned."""
    licence: str
    credit: str

    def lines(self, part: str = "train") -> Iterator[str]:
        """The lines of one of the `PARTS`, without their line ends."""
        if part not in PARTS:
            raise OptionError(f"part must be one of {', '.join(PARTS)}, not {part!r}.")
        with lzma.open(self.path, "rt", encoding="utf-8", newline="\n") as file:
            lines = (line.rstrip("\n") for line in file)
            yield from (line for line in lines if part_of(line) == part)


def part_of(line: str) -> str:
    """Which of the `PARTS` holds `line`."""
    checksum = zlib.crc32(line.encode())
    return "train" if checksum % 20 else "selector" if checksum % 100 else "test"


def sources(language: str, shared: Path) -> list[Source]:
    """The sources of `language`, whose files lie under the data folder `shared`."""
    tables = {table.stem: table for table in sorted(_TABLES.glob("*.tsv"))}
    if language not in tables:
        raise OptionError(f"language must be one of {', '.join(tables)}, not {language!r}.")
    with tables[language].open(encoding="utf-8", newline="") as file:
        found = [
            Source(
                language=language,
                name=row["name"],
                path=Path(shared, "data", "text", language, f"{row['name']}.txt.xz"),
                register=row["register"],
                weight=float(row["weight"]),
                noisy=row["noisy"] == "yes",
                target=row["target"] == "yes",
                licence=row["licence"],
                credit=row["credit"],
            )
            for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
        ]
    for source in found:
        if not source.path.is_file():
            raise InputError(f"{source.path} is missing. Name the data folder with --shared.")
    return found


def by_register(found: Iterable[Source]) -> list[list[Source]]:
    """The sources in groups, one a register."""
    groups: dict[str, list[Source]] = {}
    for source in found:
        groups.setdefault(source.register, []).append(source)
    return list(groups.values())
