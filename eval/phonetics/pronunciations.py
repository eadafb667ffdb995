"""What the measurements of Spanish and Galician phonetics and of rich sentences share."""

import argparse
import lzma
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path


@dataclass
class Agreement:
    """A rate of agreement, kept apart for two halves of the words.

    Disagreements were studied in the first half only, so the second shows what carries over.
    """

    agreed: list[int] = field(default_factory=lambda: [0, 0])
    total: list[int] = field(default_factory=lambda: [0, 0])

    def add(self, word: str, agreed: int, total: int = 1) -> None:
        half = zlib.crc32(word.encode()) % 2
        self.agreed[half] += agreed
        self.total[half] += total

    @property
    def rate(self) -> float:
        return sum(self.agreed) / sum(self.total)

    def __str__(self) -> str:
        studied, unseen = (a / t for a, t in zip(self.agreed, self.total, strict=True))
        return (
            f"{self.rate:.2%} of {sum(self.total):,} "
            f"(studied half {studied:.2%}, other half {unseen:.2%})"
        )


def data_folder(description: str | None) -> Path:
    """The folder of corpora and references that the command line names."""
    parser = argparse.ArgumentParser(
        description=description, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("shared", nargs="?", type=Path, default=Path("../shared"))
    shared: Path = parser.parse_args().shared
    if not (shared / "data").is_dir():
        parser.error(f"{shared} has no folder named data: name the folder of corpora.")
    return shared


def read_columns(shared: Path, name: str) -> list[list[str]]:
    """The rows of a pronunciation reference."""
    text = (shared / "data" / "pronunciations" / name).read_text(encoding="utf-8")
    return [line.split("\t") for line in text.splitlines()]


def running_text(shared: Path, language: str, source: str = "*") -> Iterator[str]:
    """The sentences of a language's running text, or of one of its sources."""
    for path in sorted((shared / "data" / "text" / language).glob(f"{source}.txt.xz")):
        with lzma.open(path, "rt", encoding="utf-8") as lines:
            yield from lines
