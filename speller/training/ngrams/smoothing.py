"""From counts to probabilities that leave room for the unseen: `kneser_ney` and `good_turing`.

Both give p(word | context) for every n-gram of the table, whether or not the counts hold it.
"""

from collections.abc import Callable, Sequence

import numpy as np

from speller.training.ngrams.counts import START_NUMBER, Floats, Level

Smoothing = Callable[[Sequence[Level], Sequence[Floats]], list[Floats]]

# For texts too small to estimate discounts from; the values of lmplz's --discount_fallback.
_FALLBACK_DISCOUNTS = (0.0, 0.5, 1.0, 1.5)
# Katz trusts counts above this.
_LARGEST_DISCOUNTED = 5
_NOTHING = 1e-12


def kneser_ney(levels: Sequence[Level], counts: Sequence[Floats]) -> list[Floats]:
    """Interpolated modified Kneser-Ney, as Chen and Goodman define it."""
    probabilities = [_uniform(levels)]
    for level, seen in zip(levels, _continuation_counts(levels, counts), strict=True):
        discounts = _three_discounts(seen)[np.minimum(seen, 3).astype(np.intp)]
        totals = level.by_context(seen)
        freed = np.where(totals > 0, level.by_context(discounts), 1)
        lower = freed[level.context] * probabilities[-1][level.suffix]
        probabilities.append((seen - discounts + lower) / np.maximum(totals, 1)[level.context])
    return _with_free_start(probabilities[1:])


def good_turing(levels: Sequence[Level], counts: Sequence[Floats]) -> list[Floats]:
    """Katz's back-off over Good-Turing discounts, which the paper's model uses."""
    probabilities = [_uniform(levels)]
    for level, seen in zip(levels, [_without_start(counts[0]), *counts[1:]], strict=True):
        kept = _good_turing_counts(seen)
        totals = level.by_context(seen)
        # A context with only large counts frees nothing, so it gets one unseen event.
        totals += level.by_context(seen - kept) == 0
        own, lower = kept / totals[level.context], probabilities[-1][level.suffix]
        left = 1 - level.by_context(own)
        room = 1 - level.by_context(lower * (seen > 0))
        # Where every word was seen, what is left goes back to all of them.
        full = room < _NOTHING
        shares = (left / np.where(full, 1, room))[level.context] * lower
        probabilities.append(own + shares * ((seen == 0) | full[level.context]))
    return _with_free_start(probabilities[1:])


SMOOTHINGS: dict[str, Smoothing] = {"kneser-ney": kneser_ney, "good-turing": good_turing}


def _continuation_counts(levels: Sequence[Level], counts: Sequence[Floats]) -> list[Floats]:
    """Below the top level, the number of different words that precede each n-gram."""
    adjusted = []
    for seen, above, seen_above in zip(counts, levels[1:], counts[1:], strict=False):
        before = np.bincount(above.suffix[seen_above > 0], minlength=len(seen))
        # Nothing precedes the start of a sentence, so those n-grams keep their counts.
        adjusted.append(np.where(before > 0, before, seen))
    return [_without_start(adjusted[0]), *adjusted[1:], counts[-1]]


def _three_discounts(seen: Floats) -> Floats:
    """What to take from a count of 0, 1, 2, and 3 or more."""
    n = _counts_of_counts(seen, 4)
    if n.all():
        r = np.arange(1, 4)
        discounts = r - (r + 1) * n[0] / (n[0] + 2 * n[1]) * n[1:] / n[:-1]
        if (discounts > 0).all():
            return np.append(0, discounts)
    return np.array(_FALLBACK_DISCOUNTS)


def _good_turing_counts(seen: Floats) -> Floats:
    """The discounted counts. The cut-off falls until every ratio lies between 0 and 1."""
    n = _counts_of_counts(seen, _LARGEST_DISCOUNTED + 1)
    for k in range(_LARGEST_DISCOUNTED, 1, -1):
        if n[: k + 1].all() and (trusted := (k + 1) * n[k] / n[0]) < 1:
            r = np.arange(1, k + 1)
            ratios = ((r + 1) * n[r] / (r * n[r - 1]) - trusted) / (1 - trusted)
            if ((ratios > 0) & (ratios < 1)).all():
                return seen * np.where(seen > k, 1, ratios[np.clip(seen, 1, k).astype(np.intp) - 1])
    return np.maximum(seen - _FALLBACK_DISCOUNTS[1], 0)


def _counts_of_counts(seen: Floats, largest: int) -> Floats:
    """How many n-grams occur once, twice, and so on up to `largest` times."""
    return np.array([np.count_nonzero(seen == r) for r in range(1, largest + 1)], float)


def _uniform(levels: Sequence[Level]) -> Floats:
    """The level below the unigrams: every word but the start mark, which is never predicted."""
    return np.array([1 / (len(levels[0].word) - 1)])


def _without_start(unigrams: Floats) -> Floats:
    return np.where(np.arange(len(unigrams)) == START_NUMBER, 0, unigrams)


def _with_free_start(probabilities: list[Floats]) -> list[Floats]:
    """The start mark costs nothing, so a window may begin with it as with any word."""
    probabilities[0][START_NUMBER] = 1
    return probabilities
