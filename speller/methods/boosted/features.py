"""The default selector's features, one column each. Start at `extract`.

The paper scores each candidate alone. Most of these are *relative*: a candidate against the typed
word and against its best rival. Others describe the neighbours and the writer's habits. Stored
trees refer to features by name, so a name keeps its meaning for ever.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from speller.candidates import shortlist
from speller.methods.boosted.batch import Batch
from speller.methods.boosted.memory import Keys
from speller.methods.boosted.records import ELLIPSIS, WORD
from speller.pack.phrases import word_hash
from speller.text.case import Case
from speller.text.tokens import NUMBER

Columns = dict[str, NDArray[Any]]

_NUMBER = word_hash(NUMBER)
_USAGE = ("frequency", "edited", "foreign", "capitalised", "listed", "derived")
_DIFFERENCE = ("cost", "distance", "missing", "spurious", "start", "end", "spaced")
_SOURCES = {
    "sounds_alike": shortlist.PHONETIC,
    "slang": shortlist.SLANG,
    "spacing": shortlist.SPACING,
    "confusion": shortlist.CONFUSION,
}


def extract(batch: Batch) -> tuple[Columns, Keys]:
    """The features of each row of `batch`, and its keys into the memory of labelled text."""
    rows, typed = batch.rows, batch.typed.take(batch.site)
    starts, ends = batch.starts[batch.site], batch.ends[batch.site]
    token, left, right = map(batch.tokens.take, (starts, starts - 1, ends))
    columns = {
        **{f"typed_{name}": typed[name] for name in (*_USAGE, "known", "length", "accented")},
        **{name: rows[name] for name in (*_USAGE, *_DIFFERENCE)},
        **{name: rows["sources"] & flag > 0 for name, flag in _SOURCES.items()},
        "typed_case": token["case"],
        "typed_foreignness": _foreignness(typed),
        "merge": typed["spaced"],
        "rank": batch.rank,
        "candidates": typed["count"],
        "length_gain": rows["length"].astype(np.int16) - typed["length"],
        "frequency_gain": rows["frequency"] - typed["frequency"],
        "edited_gain": rows["edited"] - typed["edited"],
        "first": left["stop"],
        "last": right["stop"],
        "after_number": left["hash"] == _NUMBER,
        "cut_off": right["kind"] == ELLIPSIS,
        **_scores(batch, typed),
        **_neighbour("left", left),
        **_neighbour("right", right),
        **_habits(batch, starts),
    }
    # Between two real words that differ in an accent only the context can tell, however often a
    # corpus corrected one to the other.
    mistyped = typed["hash"] * ~(typed["known"] & (rows["distance"] == 0))
    neighbours = left["read_hash"], right["read_hash"]
    return columns, Keys(typed["hash"], rows["hash"], *neighbours, rows["edit"], mistyped)


def _scores(batch: Batch, typed: NDArray[Any]) -> Columns:
    """Log10 odds of the candidate against the typed word, and against the best other candidate."""
    rows = batch.rows
    window, typed_window = batch.ngram_scores()
    # A non-word may be frequent as a misspelling, so its frequency is no evidence that it is right.
    prior = rows["prior"] / 10 - np.where(typed["known"], typed["frequency"], 0)
    # The unigrams come off because the lexicon's frequencies are better, above all for rare words.
    ngram_fit = window - rows["unigram"] - (typed_window - typed["unigram"])
    network_fit = batch.fit - batch.typed_fit[batch.site]
    odds = {
        "prior": prior,
        "ngram": prior + ngram_fit,
        "network": prior + network_fit,
        "joint": prior + 0.45 * ngram_fit + 0.65 * network_fit,
    }
    return {
        "expected_excess": rows["prior"] / 10 - typed["frequency"],
        "ngram_fit": ngram_fit,
        "ngram_gain": window - typed_window,
        "network_fit": network_fit,
        "own_network_fit": batch.fit,
        "typed_network_fit": batch.typed_fit[batch.site],
        **{f"{name}_odds": values for name, values in odds.items()},
        **{f"{name}_lead": _lead(values, batch.site) for name, values in odds.items()},
    }


def _lead(values: NDArray[Any], site: NDArray[Any]) -> NDArray[Any]:
    """How far each value is above the best other value of its site, at most 9."""
    order = np.lexsort((-values, site))
    ranked = np.append(values[order], -np.inf)
    first = site.searchsorted(site)
    second = np.where(np.append(site, -1)[first + 1] == site, ranked[first + 1], -np.inf)
    rival = np.where(values == ranked[first], second, ranked[first])
    lead: NDArray[Any] = np.minimum(values - rival, 9)
    return lead


def _foreignness(tokens: NDArray[Any]) -> NDArray[Any]:
    gap: NDArray[Any] = np.where(tokens["foreign"] > 0, tokens["foreign"] - tokens["frequency"], -5)
    return gap


def _neighbour(side: str, tokens: NDArray[Any]) -> Columns:
    is_word = tokens["kind"] == WORD
    return {
        f"{side}_case": np.where(is_word, tokens["case"], -1.0),
        f"{side}_known": tokens["known"] | ~is_word,
        f"{side}_foreignness": _foreignness(tokens),
    }


def _habits(batch: Batch, starts: NDArray[Any]) -> Columns:
    """How the rest of the passage is written: who drops one accent is likely to drop another."""
    tokens = batch.tokens
    is_word = tokens["kind"] == WORD
    unknown = is_word & ~tokens["known"]
    lost_accent = unknown & (tokens["best_sources"] & shortlist.DIACRITIC > 0)
    marks = np.column_stack(
        [
            is_word,
            tokens["accented"] & tokens["known"],
            lost_accent,
            unknown & (tokens["best_sources"] & shortlist.SLANG > 0),
            unknown & ~lost_accent & (tokens["best_gain"] > 0) & (tokens["case"] == Case.LOWER),
            tokens["case"] == Case.TITLE,
            tokens["case"] == Case.UPPER,
            tokens["foreign"] > tokens["frequency"] + 0.5,
        ]
    ).astype(np.int32)
    totals = np.add.reduceat(marks, batch.firsts)[batch.sentences()[batch.site]] - marks[starts]
    words, accented, lost, chat, slips, titles, capitals, foreign = totals.T
    return {
        "accents_typed": np.minimum(accented, 4),
        "accents_lost": np.minimum(lost, 4),
        "accent_care": (accented + 0.5) / (accented + lost + 1),
        "chat_share": chat / (words + 5),
        "slip_share": slips / (words + 5),
        "title_share": titles / (words + 1),
        "capitals_share": capitals / (words + 1),
        "foreign_share": foreign / (words + 1),
    }
