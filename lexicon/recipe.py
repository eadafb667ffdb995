"""A language's folder of settings and curated lists, read as plain data. Start at `Recipe`."""

from __future__ import annotations

import configparser
import itertools
import re
import unicodedata
from pathlib import Path

from speller.errors import OptionError
from speller.pack.lexicon_rules import Ending, Prefix

HERE = Path(__file__).parent


class Recipe:
    """The files in `lexicon/<language>/`."""

    def __init__(self, language: str, root: Path = HERE) -> None:
        self.language, self.folder = language, root / language
        self.sections = configparser.ConfigParser(interpolation=None)
        if not self.sections.read(self.folder / "recipe.ini", encoding="utf-8"):
            valid = ", ".join(sorted(path.parent.name for path in root.glob("*/recipe.ini")))
            raise OptionError(f"There is no lexicon recipe for {language!r}. Choose from: {valid}.")
        self.settings = self.sections["lexicon"]

    def rows(self, name: str) -> list[list[str]]:
        """The tab-separated fields of each line that is not blank or a comment, if any."""
        path = self.folder / name
        lines = path.read_text(encoding="utf-8").splitlines() if path.exists() else []
        return [line.split("\t") for line in lines if line.strip() and not line.startswith("#")]

    def words(self, name: str) -> list[str]:
        """The words of a list, which may hold several to a line, and braces."""
        patterns = (pattern for row in self.rows(name) for pattern in " ".join(row).split())
        return [word for pattern in patterns for word in alternatives(pattern)]

    def endings(self) -> list[Ending]:
        return [
            Ending(ending, base.strip("0"), host, float(cost))
            for pattern, base, host, cost in self.rows("endings.tsv")
            for ending in alternatives(pattern)
        ]

    def prefixes(self) -> list[Prefix]:
        return [
            Prefix(prefix, before)
            for pattern, before in self.rows("prefixes.tsv")
            for prefix in alternatives(pattern)
        ]


def alternatives(pattern: str) -> list[str]:
    """Expand braces as a shell does: `inh{o,a}` gives `inho` and `inha`."""
    choices = [piece.split(",") for piece in re.split(r"[{}]", pattern)]
    return ["".join(pieces) for pieces in itertools.product(*choices)]


def without_marks(word: str, marks: str = "\u0300\u0301\u0302\u0303\u0308\u0327") -> str:
    """`word` without these combining marks; by default, without any accent, tilde or cedilla."""
    if word.isascii():
        return word
    letters = (char for char in unicodedata.normalize("NFD", word) if char not in marks)
    return unicodedata.normalize("NFC", "".join(letters))
