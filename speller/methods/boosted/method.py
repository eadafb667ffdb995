"""The default method: boosted trees over the extended features. Start at `Boosted.choose`."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from speller.candidates.shortlist import SOURCES, WIDE
from speller.methods.boosted.analysis import Types
from speller.methods.boosted.batch import Batch
from speller.methods.boosted.features import Columns, extract
from speller.methods.boosted.memory import DOMAIN, Memory
from speller.methods.protocol import Choice, ScoredCandidate, Tokens
from speller.pack.pack import Arrays, Pack
from speller.pack.trees import Forest

# The trees are asked in stages. A row whose log-odds have left these bounds skips the rest.
_STAGES = (0, 32, 64, 112, 192, None)
_SETTLED = (-4.5, 5.0)


class Boosted:
    threshold = 0.4

    def __init__(self, pack: Pack, *, slang: bool, learnt: Arrays) -> None:
        self._slang = slang
        self._names: list[str] = learnt["features"].tolist()
        self._memory = Memory.from_arrays(learnt)
        if pack.has(DOMAIN):
            self._memory += Memory.from_arrays(pack.arrays(DOMAIN))
        self._types = Types(pack, self._memory.corrections, slang=slang)
        forest = Forest.from_arrays(learnt)
        self._stages = [forest[start:end] for start, end in pairwise(_STAGES)]

    def choose(self, sentences: Sequence[Tokens], floor: float) -> list[Choice]:
        return self._weigh(Batch(sentences, self._types), floor)

    def suggest(self, word: str, limit: int) -> list[ScoredCandidate]:
        choices = self._weigh(Batch([[word]], self._wide_types, -np.inf), 0.0)
        return choices[0].options[:limit] if choices else []

    @cached_property
    def _wide_types(self) -> Types:
        return Types(self._types.pack, self._memory.corrections, slang=self._slang, reach=WIDE)

    def _weigh(self, batch: Batch, floor: float) -> list[Choice]:
        return _choices(batch, self._chances(batch), floor) if len(batch.rows) else []

    def _chances(self, batch: Batch) -> NDArray[np.float64]:
        """For each row, the probability that the candidate is what the writer meant."""
        columns, keys = extract(batch)
        rows = matrix(columns | self._memory.features(keys), self._names)
        odds = np.zeros(len(rows))
        unsettled = np.arange(len(rows))
        for stage in self._stages:
            odds[unsettled] += stage.score(rows.take(unsettled, axis=0))
            unsettled = np.flatnonzero((odds > _SETTLED[0]) & (odds < _SETTLED[1]))
        chances: NDArray[np.float64] = 1 / (1 + np.exp(-odds))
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
    starts = batch.starts[site]
    sources = map(SOURCES.__getitem__, batch.rows["sources"][rows].tolist())
    spans = (batch.ends[site] - starts).tolist()
    options = list(
        map(ScoredCandidate, batch.candidates(rows), chances[rows].tolist(), sources, spans)
    )
    firsts = np.flatnonzero(np.diff(site, prepend=-1))
    sentence = batch.sentences()[site[firsts]]
    position = starts[firsts] - batch.firsts[sentence]
    groups = (options[start:end] for start, end in pairwise([*firsts.tolist(), len(options)]))
    return list(map(Choice, sentence.tolist(), position.tolist(), groups))
