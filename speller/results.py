"""What a `Speller` answers with."""

from dataclasses import dataclass

ERROR_CLASSES = ("typo", "phono", "diac", "int_slang", "other")


@dataclass(frozen=True, slots=True)
class Suggestion:
    """A candidate, its score from 0 to 1, and the generators that proposed it."""

    word: str
    score: float
    sources: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Correction:
    """`text[start:end]`, which reads `original`, should read `replacement`.

    `error_class` is typo, phono, diac, int_slang or other. `confidence` estimates the chance that
    the replacement is right, and `alternatives` holds the other candidates, best first.
    """

    start: int
    end: int
    original: str
    replacement: str
    error_class: str
    confidence: float
    alternatives: tuple[Suggestion, ...] = ()


@dataclass(frozen=True, slots=True)
class Explanation:
    """The candidates for `text[start:end]`, best first. `replacement` is None if it stays."""

    start: int
    end: int
    original: str
    replacement: str | None
    candidates: tuple[Suggestion, ...]
