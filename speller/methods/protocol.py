"""What a `Speller` asks of a method: given a line's tokens, weigh what could replace each."""

from collections.abc import Sequence
from typing import Any, Protocol

from speller.pack.lexicon import Entry

Tokens = Sequence[str]


class Labelled(Protocol):
    """A sentence as typed and as it should be. A split holds a space; a merge leaves "" behind."""

    @property
    def tokens(self) -> Tokens: ...

    @property
    def gold(self) -> Tokens: ...


class ScoredCandidate:
    """A lower-case replacement for `span` tokens, with a score from 0 to 1."""

    def __init__(self, word: str, score: float, sources: tuple[str, ...], span: int = 1) -> None:
        self.word, self.score, self.sources, self.span = word, score, sources, span


class Choice:
    """The options for the token at `position` of a line, best first."""

    def __init__(self, position: int, options: list[ScoredCandidate]) -> None:
        self.position, self.options, self.best = position, options, options[0]

    @property
    def positions(self) -> range:
        """The tokens that the best option replaces."""
        return range(self.position, self.position + self.best.span)


_UNANSWERED: list[Choice] = []


class Query:
    """A line's tokens, put to a method, which leaves its `choices`.

    A corrected line is put again in the same query, so a method may keep `notes` to save work.
    """

    def __init__(self, tokens: list[str]) -> None:
        self.tokens = tokens
        self.choices = _UNANSWERED
        self.notes: Any = None


class Method(Protocol):
    @property
    def threshold(self) -> float:
        """The score from which the best option replaces the typed word, by default."""

    def choose(self, tokens: Tokens, floor: float) -> list[Choice]:
        """In reading order, a choice for each token whose best option scores `floor` or more.

        A line's choices never depend on the lines before it.
        """

    def answer(self, queries: list[Query], floor: float) -> None:
        """`choose` for each query. A method may do that quicker than one by one."""
        for query in queries:
            query.choices = self.choose(query.tokens, floor)

    def entry(self, word: str) -> Entry:
        """The pack's entry. A method may still have that of a word that it has just weighed."""

    def suggest(self, word: str, limit: int) -> list[ScoredCandidate]:
        """The best options for a normalised word with no context."""
