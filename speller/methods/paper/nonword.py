"""What methods I to III share: every unknown word becomes its best candidate, with no context."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from functools import lru_cache

from speller.candidates import paper
from speller.methods.protocol import Choice, Method, ScoredCandidate, Tokens
from speller.pack.lexicon import ATTESTED, Entry
from speller.pack.pack import Arrays, Pack
from speller.text.tokens import as_word

_OPTIONS = 5


class NonWordMethod(Method, ABC):
    """A `Method` that only ranks. The scores are 1, 1/2, 1/3 and so on, not probabilities."""

    threshold = 1.0
    generators: tuple[str, ...] = ("edit", "diacritic")

    def __init__(self, pack: Pack, *, slang: bool = True, learnt: Arrays | None = None) -> None:
        self.pack = pack
        self._spared = () if slang else pack.tables.slang
        self._options = lru_cache(maxsize=1 << 14)(self._options_for)

    @abstractmethod
    def rank(self, word: str, candidates: Iterable[str]) -> list[str]:
        """The `candidates` for `word`, best first."""

    def choose(self, tokens: Tokens, floor: float) -> list[Choice]:
        return [
            Choice(position, list(options))
            for position, token in enumerate(tokens)
            if (options := self._options(token))
        ]

    def entry(self, word: str) -> Entry:
        return self.pack.entry(word)

    def suggest(self, word: str, limit: int) -> list[ScoredCandidate]:
        found = paper.generate(word, self.pack, self.generators)
        ranked = self.rank(word, sorted(found))[:limit]
        return [
            ScoredCandidate(other, 1 / rank, found[other]) for rank, other in enumerate(ranked, 1)
        ]

    def _options_for(self, token: str) -> list[ScoredCandidate]:
        word = as_word(token)
        if not word or word in self._spared:
            return []
        entry = self.pack.entry(word)
        if not entry.known:
            return self.suggest(word, _OPTIONS)
        if entry.offered or entry.frequency >= ATTESTED:
            return []
        # A valid form too rare to be offered has nearly always lost an accent: numero, número.
        return [found for found in self.suggest(word, _OPTIONS) if "diacritic" in found.sources]
