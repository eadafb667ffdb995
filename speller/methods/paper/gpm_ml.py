"""Method IV, GPM-ML: three generators, 14 features, and one CART that keeps or replaces.

The tree sees each candidate alone, so it cannot tell that a better one exists. `Finalists`
therefore prunes them first, by context and distance, and its order settles the tree's ties.
"""

import heapq
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import OSA

from speller.candidates import paper
from speller.methods.paper.features import Context, PaperFeatures, Row, contexts
from speller.methods.protocol import Choice, Method, ScoredCandidate, Tokens
from speller.pack.lexicon import Entry
from speller.pack.pack import Arrays, Pack
from speller.pack.trees import Forest
from speller.text.case import strip_accents
from speller.text.tokens import as_word

# These settings were chosen on the folds of the NILC corpus. Costs and margins are in log10.
_ACCENT_COST, _SOUND_COST, _EDIT_COST = 0.5, 1.5, 2.5
_SHORTLIST = 10
_SHORTLIST_MARGIN = 3.0
_RIVAL_MARGIN = 1.0

_NO_CONTEXT = ("", "")


class _Candidate(NamedTuple):
    word: str
    sources: tuple[str, ...]
    cost: float


class _Doubt(NamedTuple):
    """A token with finalists, and their rows after the typed word's own."""

    sentence: int
    position: int
    typed: str
    finalists: list[_Candidate]
    rows: list[Row]


class GpmMl(Method):
    """A `Method` whose score is a candidate's chance, by its leaf, against the typed word's."""

    threshold = 0.55

    def __init__(self, pack: Pack, *, slang: bool = True, learnt: Arrays) -> None:
        self._pack, self._finalists = pack, pack.once(Finalists)
        self._tree = Forest(learnt, Row._fields)
        self._spared = () if slang else pack.tables.slang

    def choose(self, tokens: Tokens, floor: float) -> list[Choice]:
        return [
            Choice(doubt.position, options)
            for doubt in self._finalists.doubts([tokens])
            if doubt.typed not in self._spared
            and (options := self._options(doubt))[0].score >= floor
        ]

    def entry(self, word: str) -> Entry:
        return self._pack.entry(word)

    def suggest(self, word: str, limit: int) -> list[ScoredCandidate]:
        candidates = self._finalists.best(word, limit)
        return self._options(self._finalists.doubt(0, 0, word, candidates, _NO_CONTEXT))

    def _options(self, doubt: _Doubt) -> list[ScoredCandidate]:
        kept, *scores = self._tree.score(np.array(doubt.rows))
        options = [
            ScoredCandidate(other.word, score / (score + kept) if score else 0.0, other.sources)
            for other, score in zip(doubt.finalists, scores, strict=True)
        ]
        return sorted(options, key=lambda option: -option.score)


class Finalists:
    """Finds the few candidates that are worth the tree's verdict. It learns nothing from labels."""

    def __init__(self, pack: Pack) -> None:
        self._pack = pack
        self._features = PaperFeatures(pack)
        self._shortlist = lru_cache(maxsize=1 << 15)(self._shortlist_of)

    def doubts(self, sentences: Sequence[Tokens]) -> Iterator[_Doubt]:
        for index, tokens in enumerate(sentences):
            for position, (token, context) in enumerate(zip(tokens, contexts(tokens), strict=True)):
                if (typed := as_word(token)) and (finalists := self._in_context(typed, context)):
                    yield self.doubt(index, position, typed, finalists, context)

    def doubt(
        self, sentence: int, position: int, typed: str, others: list[_Candidate], context: Context
    ) -> _Doubt:
        candidates = [_Candidate(typed, (), 0.0), *others]
        rows = [
            self._features.row(typed, word, sources, context) for word, sources, _ in candidates
        ]
        return _Doubt(sentence, position, typed, others, rows)

    def best(self, typed: str, limit: int) -> list[_Candidate]:
        """The likeliest candidates by frequency and distance alone."""
        found = sorted(paper.generate(typed, self._pack).items())
        candidates = (
            _Candidate(word, sources, _cost(typed, word, sources)) for word, sources in found
        )
        return heapq.nlargest(limit, candidates, key=self._prior)

    def _in_context(self, typed: str, context: Context) -> list[_Candidate]:
        """Those that fit better than the typed word, and nearly as well as the best."""
        if not (shortlist := self._shortlist(typed)):
            return []
        trigram = self._features.trigram
        merits = {other: trigram(other.word, context) - other.cost for other in shortlist}
        least = max(trigram(typed, context), max(merits.values()) - _RIVAL_MARGIN)
        return sorted((c for c in shortlist if merits[c] > least), key=lambda c: -merits[c])

    def _shortlist_of(self, typed: str) -> list[_Candidate]:
        entry = self._pack.entry(typed)
        least = entry.frequency - _SHORTLIST_MARGIN if entry.known else -np.inf
        return [other for other in self.best(typed, _SHORTLIST) if self._prior(other) > least]

    def _prior(self, candidate: _Candidate) -> float:
        return self._pack.entry(candidate.word).frequency - candidate.cost


def _cost(typed: str, word: str, sources: tuple[str, ...]) -> float:
    """How unlikely it is that `word` is typed so, by the kind of difference."""
    if "diacritic" in sources:
        return _ACCENT_COST
    edits = OSA.distance(strip_accents(typed), strip_accents(word))
    return _SOUND_COST + _ACCENT_COST * (edits - 1) if "phonetic" in sources else _EDIT_COST * edits
