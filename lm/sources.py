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

from lm.manner import varied
from lm.overlap import without_overlap
from speller.errors import InputError, OptionError

PARTS = ("train", "selector", "test")
"""95% for the model, 4% to tune it and to train selectors, 1% to measure."""

_TABLES = Path(__file__).parent
_FOLDERS = ("text", "more-text")
_FILES = {"posts": "everyday"}  # `everyday` already names a register
_WRITTEN = "written"  # the one source that is kept in the project
# Text that people did not write is never tested on. Its selector part, in twentieths:
_SELECTOR_TWENTIETHS = {"model": 3, "translator": 1}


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
    author: str = "people"
    """Or "model" for model-written text, or "translator" for machine-translated."""
    overlaps: Path | None = None
    """An error corpus drawn from the same documents. Lines that it shares are left out."""

    def lines(self, part: str = "train") -> Iterator[str]:
        """The lines of one of the `PARTS`, without their line ends."""
        if part not in PARTS:
            raise OptionError(f"part must be one of {', '.join(PARTS)}, not {part!r}.")
        opener = lzma.open if self.path.suffix == ".xz" else open
        with opener(self.path, "rt", encoding="utf-8", newline="\n") as file:
            lines = (line.rstrip("\n") for line in file)
            own = (line for line in lines if part_of(line, self.author) == part)
            if self.author == "model":
                own = (varied(line, self.language) for line in own)
            yield from without_overlap(own, self.overlaps) if self.overlaps else own


def part_of(line: str, author: str = "people") -> str:
    """Which of the `PARTS` holds `line`."""
    checksum = zlib.crc32(line.encode())
    if author != "people":
        return "selector" if checksum % 20 < _SELECTOR_TWENTIETHS[author] else "train"
    return "train" if checksum % 20 else "selector" if checksum % 100 else "test"


def sources(language: str, shared: Path) -> list[Source]:
    """The sources of `language`, whose files lie under the data folder `shared`."""
    tables = {table.stem: table for table in sorted(_TABLES.glob("*.tsv"))}
    if language not in tables:
        raise OptionError(f"language must be one of {', '.join(tables)}, not {language!r}.")
    with tables[language].open(encoding="utf-8", newline="") as file:
        rows = csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
        return [_source(row, language, Path(shared, "data")) for row in rows]


def _source(row: dict[str, str], language: str, data: Path) -> Source:
    file = _FILES.get(row["name"], row["name"]) + ".txt.xz"
    paths = [data / folder / language / file for folder in _FOLDERS]
    if row["name"] == _WRITTEN:
        paths = [_TABLES / _WRITTEN / f"{language}.txt"]
    corpus = row["overlaps"].strip("-")
    return Source(
        language=language,
        name=row["name"],
        path=_present(*paths),
        register=row["register"],
        weight=float(row["weight"]),
        noisy=row["noisy"] == "yes",
        target=row["target"] == "yes",
        licence=row["licence"],
        credit=row["credit"],
        author=row["author"],
        overlaps=_present(data / "errors" / language / corpus) if corpus else None,
    )


def _present(*paths: Path) -> Path:
    for path in paths:
        if path.is_file():
            return path
    raise InputError(f"{paths[0]} is missing. Name the data folder with --shared.")


def by_register(found: Iterable[Source]) -> list[list[Source]]:
    """The sources in groups, one a register."""
    groups: dict[str, list[Source]] = {}
    for source in found:
        groups.setdefault(source.register, []).append(source)
    return list(groups.values())
