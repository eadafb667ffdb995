"""A batch of sentences as one table of tokens, and the candidates that deserve a closer look.

Most tokens have no candidate. For the others the context network is the gate: a known word's rival
goes on only if its prior and its fit together come near the typed word's.
"""

from collections.abc import Sequence
from operator import itemgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from speller.candidates.shortlist import LISTED
from speller.methods.boosted.analysis import EDGE_TYPE, Types
from speller.methods.boosted.records import (
    CANDIDATE,
    READING,
    RECORD,
    ROWS,
    SYMBOL,
    TOKEN,
    WORD,
    WORDS,
)
from speller.methods.protocol import Tokens
from speller.pack.context import WINDOW, windows
from speller.pack.phrases import look_up, pair_hash

GATE = -2.2
"""The log10 odds against the typed word below which a known word's rival is dropped."""
# A non-word's frequency says less, so its candidates may fall this much further. The gate also
# drops a candidate that is too far behind the best one of its site.
_NON_WORD_SLACK, _BEHIND = 2.6, 0.2

_RECORD, _ROWS = itemgetter(RECORD), itemgetter(ROWS)
_EDGES = [EDGE_TYPE] * WINDOW
_STOPS = dict.fromkeys(".!?", "<s>")


class Batch:
    """A *site* is a token with candidates, or two that may be one word. A *row* is a candidate.

    `tokens` has a record for each token and edge. `typed`, `starts` and `ends` go by site, and
    `rows`, `site`, `rank` and `fit` by row, with the rows of a site side by side.
    """

    def __init__(self, sentences: Sequence[Tokens], types: Types, gate: float = GATE) -> None:
        self.pack = types.pack
        self._types = flat = list(_EDGES)
        firsts, type_of = [], types.tokens.__getitem__
        for tokens in sentences:
            firsts.append(len(flat))
            flat += map(type_of, tokens)
            flat += _EDGES
        self.firsts = np.array(firsts, np.intp)
        self.tokens = np.frombuffer(b"".join(map(_RECORD, flat)), TOKEN)
        self._find_sites(types)
        self._admit(gate)

    def _find_sites(self, types: Types) -> None:
        flat = self._types
        singles = np.flatnonzero(self.tokens["count"])
        pairs = {
            start: pair
            for start in self._possible_cuts().tolist()
            if (pair := types.pairs[f"{flat[start][SYMBOL]} {flat[start + 1][SYMBOL]}"])[WORDS]
        }
        self._sites = [*map(flat.__getitem__, singles.tolist()), *pairs.values()]
        self.starts = np.concatenate([singles, np.array(list(pairs), np.intp)])
        self.ends = self.starts + 1
        self.ends[len(singles) :] += 1
        self.typed = np.frombuffer(b"".join(map(_RECORD, self._sites)), TOKEN)

    def _possible_cuts(self) -> NDArray[np.intp]:
        """Where two words in a row are a pair that the pack lists as a word cut in two."""
        hashes, words, cuts = (
            self.tokens["hash"],
            self.tokens["kind"] == WORD,
            self.pack.merge_pairs,
        )
        starts = np.flatnonzero(words[:-1] & words[1:])
        keys = pair_hash(hashes[starts], hashes[starts + 1])
        return starts[look_up(cuts, keys) >= 0]

    def _admit(self, gate: float) -> None:
        network, typed = self.pack.network, self.typed
        rows = np.frombuffer(b"".join(map(_ROWS, self._sites)), CANDIDATE)
        counts = typed["count"].astype(np.intp)
        firsts = np.cumsum(counts) - counts
        site = np.repeat(np.arange(len(typed)), counts)
        contexts = network.encode(windows(self.tokens["read_id"], self.starts, self.ends))
        self.typed_fit = network.fit(contexts, typed["id"])
        fit = network.fit(contexts.take(site, axis=0), rows["id"])
        # The network scores single words, so it has no opinion on a split or a merge.
        spaced = rows["spaced"] | typed["spaced"][site]
        fit[spaced] = self.typed_fit[site[spaced]]
        odds = rows["prior"] / 10 + fit - (typed["frequency"] + self.typed_fit)[site]
        odds += (rows["sources"] & LISTED > 0) | spaced
        least = gate - _NON_WORD_SLACK * ~typed["known"]
        least = np.maximum(least, np.maximum.reduceat(odds, firsts) + gate - _BEHIND)
        admitted = np.flatnonzero(odds > least[site])
        self.rows, self.site, self.fit = rows.take(admitted), site[admitted], fit[admitted]
        self.rank = admitted - firsts[self.site]

    def candidates(self, rows: Any = ...) -> list[str]:
        """The candidate of each row."""
        sites = self._sites
        places = zip(self.site[rows].tolist(), self.rank[rows].tolist(), strict=True)
        return [sites[site][WORDS][rank] for site, rank in places]

    def sentences(self) -> NDArray[np.intp]:
        """For each site, the index of its sentence."""
        return self.firsts.searchsorted(self.starts, side="right") - 1

    def ngram_scores(self) -> tuple[NDArray[np.float32], NDArray[np.float32]]:
        """For each row, the n-gram score of the candidate and of the typed word, each with two
        words on either side."""
        score, flat = self.pack.ngrams.raw_score, self._types
        candidates, typed = [], []
        current = -1
        places = (self.site, self.rank, self.starts[self.site], self.ends[self.site])
        for site, rank, start, end in zip(*(column.tolist() for column in places), strict=True):
            if site != current:
                current = site
                _, symbol, _, words, _ = self._sites[site]
                far, near = flat[start - 2][READING], flat[start - 1][READING]
                left = "<s>" if near in _STOPS else f"{_STOPS.get(far, far)} {near}"
                right = flat[end][READING]
                if right not in _STOPS:
                    right = f"{right} {flat[end + 1][READING]}"
                own = score(f"{left} {symbol} {right}", False, False)
            candidates.append(score(f"{left} {words[rank]} {right}", False, False))
            typed.append(own)
        return np.array(candidates, np.float32), np.array(typed, np.float32)
