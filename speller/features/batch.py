"""A batch of sentences as one table of tokens, and the candidates that deserve a closer look.

Most tokens have no candidate. For the others the context network is the gate: a known word's rival
goes on only if its prior and its fit together come near the typed word's.
"""

from collections.abc import Sequence
from operator import itemgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from speller.candidates.shortlist import CONFUSION, SLANG, Candidate
from speller.features.types import CANDIDATE, TOKEN, WORD, Type, Types
from speller.method import Tokens
from speller.pack.context import WINDOW, windows
from speller.pack.phrases import pair_hash

GATE = -2.2
"""The log10 odds against the typed word below which a known word's rival is dropped."""

_RECORD, _ROWS = itemgetter(0), itemgetter(4)
_STOPS = dict.fromkeys(".!?", "<s>")


class Batch:
    """A *site* is a token with candidates, or two that may be one word. A *row* is a candidate.

    `tokens` has a record for each token and edge. `typed`, `starts` and `ends` go by site, and
    `rows`, `site`, `rank` and `fit` by row, with the rows of a site side by side.
    """

    def __init__(
        self, sentences: Sequence[Tokens], types: Types, cuts: NDArray[Any], gate: float = GATE
    ) -> None:
        edges = [types.edge] * WINDOW
        self._types = flat = list(edges)
        firsts = []
        for tokens in sentences:
            firsts.append(len(flat))
            flat += map(types.tokens.__getitem__, tokens)
            flat += edges
        self.firsts = np.array(firsts, np.intp)
        self.tokens = np.frombuffer(b"".join(map(_RECORD, flat)), TOKEN)
        self._find_sites(types, cuts)
        self._admit(types, gate)

    def _find_sites(self, types: Types, cuts: NDArray[Any]) -> None:
        flat = self._types
        singles = np.flatnonzero(self.tokens["count"])
        pairs = {
            start: pair
            for start in self._possible_cuts(cuts).tolist()
            if (pair := types.pairs[f"{flat[start].symbol} {flat[start + 1].symbol}"]).candidates
        }
        self._sites: list[Type] = [*map(flat.__getitem__, singles.tolist()), *pairs.values()]
        self.starts = np.concatenate([singles, np.array(list(pairs), np.intp)])
        self.ends = self.starts + 1
        self.ends[len(singles) :] += 1
        self.typed = np.frombuffer(b"".join(map(_RECORD, self._sites)), TOKEN)

    def _possible_cuts(self, cuts: NDArray[Any]) -> NDArray[np.intp]:
        """Where two words are a pair that the pack lists, or one of them is no word."""
        hashes, words = self.tokens["hash"], self.tokens["kind"] == WORD
        keys = pair_hash(hashes[:-1], hashes[1:])
        listed = cuts.take(cuts.searchsorted(keys), mode="clip") == keys if len(cuts) else False
        return np.flatnonzero(listed & words[:-1] & words[1:])

    def _admit(self, types: Types, gate: float) -> None:
        network, typed = types.network, self.typed
        rows = np.frombuffer(b"".join(map(_ROWS, self._sites)), CANDIDATE)
        counts = typed["count"].astype(np.intp)
        site = np.repeat(np.arange(len(typed)), counts)
        rank = np.arange(len(rows)) - (np.cumsum(counts) - counts)[site]
        contexts = network.encode(windows(self.tokens["read_id"], self.starts, self.ends))
        self.typed_fit = network.fit(contexts, typed["id"])
        fit = network.fit(contexts[site], rows["id"])
        # The network scores single words, so it has no opinion on a split or a merge.
        spaced = rows["spaced"] | typed["spaced"][site]
        fit[spaced] = self.typed_fit[site[spaced]]
        odds = rows["prior"] / 10 + fit - (typed["frequency"] + self.typed_fit)[site]
        odds += rows["sources"] & (SLANG | CONFUSION) > 0
        admitted = np.flatnonzero((odds > gate) | ~typed["known"][site])
        self.rows, self.site = rows[admitted], site[admitted]
        self.rank, self.fit = rank[admitted], fit[admitted]

    def candidate(self, site: int, rank: int) -> Candidate:
        return self._sites[site].candidates[rank]

    def symbol(self, site: int) -> str:
        return self._sites[site].symbol

    def sentences(self) -> NDArray[np.intp]:
        """For each site, the index of its sentence."""
        return self.firsts.searchsorted(self.starts, side="right") - 1

    def ngram_scores(self, types: Types) -> tuple[NDArray[np.float32], NDArray[np.float32]]:
        """For each row, the n-gram score of the candidate and of the typed word, each with two
        words on either side."""
        score, flat = types.pack.ngrams.raw_score, self._types
        candidates, typed = [], []
        current = -1
        places = (self.site, self.rank, self.starts[self.site], self.ends[self.site])
        for site, rank, start, end in zip(*(column.tolist() for column in places), strict=True):
            if site != current:
                current, here = site, self._sites[site]
                far, near = flat[start - 2][2], flat[start - 1][2]
                left = "<s>" if near in _STOPS else f"{_STOPS.get(far, far)} {near}"
                right = flat[end][2]
                if right not in _STOPS:
                    right = f"{right} {flat[end + 1][2]}"
                own = score(f"{left} {here[1]} {right}", False, False)
            candidates.append(score(f"{left} {here[3][rank][0]} {right}", False, False))
            typed.append(own)
        return np.array(candidates, np.float32), np.array(typed, np.float32)
