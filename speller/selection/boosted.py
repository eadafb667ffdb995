"""The default method: boosted trees over the extended features. Start at `Boosted.choose`."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from speller.candidates.shortlist import SOURCES, WIDE
from speller.features.batch import Batch
from speller.features.extended import Columns, extract
from speller.features.memory import Memory
from speller.features.types import Types
from speller.method import Choice, Labelled, Option, Tokens
from speller.pack import phrases
from speller.pack.pack import Arrays, Pack
from speller.selection.trees import Forest
from speller.text.tokens import OPAQUE

# The first trees settle most rows. Only those whose log-odds are still within this go on.
_FIRST_TREES, _SETTLED = 64, 6.0


class Boosted:
    threshold = 0.5

    def __init__(self, pack: Pack, *, slang: bool, learnt: Arrays) -> None:
        self._types = Types(pack, slang=slang)
        self._slang = slang
        self._cuts = pack.cuts
        self._names: list[str] = learnt["features"].tolist()
        self._memory = Memory.from_arrays(learnt)
        forest = Forest.from_arrays(learnt)
        self._first, self._rest = forest[:_FIRST_TREES], forest[_FIRST_TREES:]

    @staticmethod
    def learn(pack: Pack, sentences: Sequence[Labelled]) -> Arrays:
        from speller.selection.training import learn

        return learn(pack, sentences)

    def choose(self, sentences: Sequence[Tokens], floor: float) -> list[Choice]:
        batch = Batch(sentences, self._types, self._cuts)
        return _choices(batch, self._chances(batch, self._types), floor) if len(batch.rows) else []

    def suggest(self, word: str, limit: int) -> list[Option]:
        batch = Batch([[OPAQUE, word, OPAQUE]], self._wide_types, self._cuts, gate=-np.inf)
        if not len(batch.rows):
            return []
        return _choices(batch, self._chances(batch, self._wide_types), 0.0)[0].options[:limit]

    @cached_property
    def _wide_types(self) -> Types:
        return Types(self._types.pack, slang=self._slang, reach=WIDE)

    def _chances(self, batch: Batch, types: Types) -> NDArray[np.float64]:
        """For each row, the probability that the candidate is what the writer meant."""
        columns, keys = extract(batch, types)
        rows = matrix(columns | self._memory.features(keys), self._names)
        odds = self._first.score(rows)
        open_rows = np.flatnonzero(np.abs(odds) < _SETTLED)
        odds[open_rows] += self._rest.score(rows[open_rows])
        chances = 1 / (1 + np.exp(-odds))
        # At most one candidate is right. Rounding hides the last bit of `exp`, which may vary.
        chances /= np.maximum(1, np.bincount(batch.site, chances))[batch.site]
        return np.round(chances, 6)


def matrix(columns: Columns, names: Sequence[str]) -> NDArray[np.float32]:
    return np.ascontiguousarray(np.array([columns[name] for name in names], np.float32).T)


def _choices(batch: Batch, chances: NDArray[np.float64], floor: float) -> list[Choice]:
    wanted = np.zeros(len(batch.typed), bool)
    wanted[batch.site[chances >= floor]] = True
    rows = np.flatnonzero(wanted[batch.site])
    site = batch.site[rows]
    # In reading order, a merge before its first word, and the best candidate first.
    rows = rows[np.lexsort((-chances[rows], -batch.ends[site], batch.starts[site]))]
    site = batch.site[rows]
    sentence = batch.sentences()[site]
    starts = batch.starts[site]
    columns: list[Any] = [site, batch.rank[rows], chances[rows], batch.ends[site] - starts]
    columns += [sentence, starts - batch.firsts[sentence]]
    choices: list[Choice] = []
    current = -1
    for at, rank, chance, span, index, position in zip(*(c.tolist() for c in columns), strict=True):
        if at != current:
            current = at
            options: list[Option] = []
            choices.append(Choice(index, position, options))
        word, sources, _, _ = batch.candidate(at, rank)
        options.append(Option(word, chance, SOURCES[sources], span))
    return choices
