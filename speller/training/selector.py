"""Train the default selector. Start at `learn`.

A labelled corpus is small, and nearly every sentence of it has an error. Trained on that alone, the
trees would distrust names, clean prose and all that the corpus lacks. So a pack keeps *generated
examples*: the feature rows of generated errors in held-out text, which every training sees again.
"""

import zlib
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sklearn.ensemble import HistGradientBoostingClassifier
from threadpoolctl import threadpool_limits

from speller.errors import InputError
from speller.methods.boosted.analysis import Analyser
from speller.methods.boosted.sites import Context
from speller.methods.boosted.tiers import MAIN, QUICK, READER, Tier
from speller.methods.protocol import Labelled, Tokens
from speller.pack.pack import Arrays, Pack
from speller.text.case import Case
from speller.training.examples import Examples, Pair
from speller.training.memory import memory_of_labels
from speller.training.trees import from_boosting

GENERATED = "rehearsal.npz"

_BOOSTING: dict[str, Any] = {
    "max_iter": 192,
    "learning_rate": 0.12,
    "max_leaf_nodes": 40,
    "max_depth": 7,
    "min_samples_leaf": 50,
    "l2_regularization": 50.0,
    "max_features": 0.2,
    "max_bins": 127,
}
# A tier that leaves its doubts to the next has few trees, since most sites go through them.
_SMALLER: dict[Tier, dict[str, float]] = {
    QUICK: {"max_iter": 32, "learning_rate": 0.35, "max_leaf_nodes": 32, "max_depth": 6},
    MAIN: {"max_iter": 64, "learning_rate": 0.22, "max_leaf_nodes": 32, "max_depth": 6},
}
# What a row of a real sentence weighs, and one of its corrected copy, against a generated one.
_REAL, _CORRECTED = 8.0, 1.5
# Clean text holds typos that nobody marked, each of which teaches the trees to keep a non-word. To
# outweigh them, a generated non-word counts so many times.
_SLIP = 4.0
# A non-word of so many letters is seldom near a word by chance, and counts this much more again.
_LONG, _LONG_SLIP = 8, 2.5
_INNER_FOLDS = 10
# More evidence for a candidate never lowers its chance.
_RISING = (
    "_odds",
    "_lead",
    "ngram_fit",
    "reader_fit",
    "ngram_gain",
    "seen_left",
    "seen_right",
    "seen_corrected",
)
_EASIEST_KEPT = 0.02


def learn(pack: Pack, sentences: Sequence[Labelled]) -> Arrays:
    """Trees and a memory from `sentences`, of which there may be none, and the pack's examples."""
    generated = _with_long_slips_stressed(Examples.from_arrays(pack.arrays(GENERATED)))
    folds = list(map(_fold, sentences))
    parts = []
    # A sentence must not find itself in the memory, as new text never does.
    for fold in range(_INNER_FOLDS):
        real = [s for s, at in zip(sentences, folds, strict=True) if at == fold]
        memory = memory_of_labels([s for s, at in zip(sentences, folds, strict=True) if at != fold])
        context = Context(Analyser(pack, memory.corrections))
        examples = [
            generated[fold::_INNER_FOLDS],
            Examples.of(real, context, _REAL),
            Examples.of([_corrected(sentence) for sentence in real], context, _CORRECTED),
        ]
        parts.append(Examples.joined(examples).with_memory(memory))
    everything = Examples.joined(parts)
    has_reader = pack.reader is not None and "reader_fit" in everything.names
    tiers = (QUICK, MAIN, READER) if has_reader else (QUICK, MAIN)
    learnt = memory_of_labels(sentences).to_arrays()
    for tier in tiers:
        own = everything.only(tier.names())
        trees = from_boosting(_fit(own, **({} if tier is tiers[-1] else _SMALLER[tier])))
        arrays = trees | {"features": np.array(own.names)}
        learnt |= {tier.prefix + key: values for key, values in arrays.items()}
    return learnt


def generated_examples(
    pack: Pack, sentences: Sequence[Labelled], edited: Sequence[Tokens], most_rows: int
) -> Arrays:
    """The examples of `sentences`, which the pack's n-grams and network must not have seen.

    The `edited` lines have no errors, and teach that a valid word in such a line is seldom wrong.
    They say nothing of non-words, which are mostly slips there too.

    Most rows are easy. Those that a quick model finds hard are all kept, and a sample of the rest
    stands for them all, with weights to match.
    """
    context = Context(Analyser(pack))
    right = Examples.of([Pair(tokens, tokens) for tokens in edited], context)
    valid = right[right.feature("typed_known") > 0]
    examples = Examples.joined([Examples.of(sentences, context), valid])
    if len(examples.right) > most_rows:
        quick = _fit(examples, max_iter=40, learning_rate=0.25)
        surprise = np.abs(examples.right - quick.predict_proba(examples.rows)[:, 1])
        rates = np.ones(len(surprise))
        scale = 1000.0
        while rates.sum() > max(most_rows, 2 * _EASIEST_KEPT * len(rates)):
            scale *= 0.95
            rates = np.clip(scale * surprise**0.7, _EASIEST_KEPT, 1)
        weighted = replace(examples, weights=(1 / rates).astype(np.float32))
        examples = weighted[np.random.default_rng(0).random(len(rates)) < rates]
    examples = replace(examples, weights=examples.weights * _emphasis(examples))
    return examples[np.lexsort(examples.keys.T[1::-1])].to_arrays()


def _emphasis(examples: Examples) -> NDArray[np.float32]:
    known, chat, case = map(examples.feature, ("typed_known", "slang", "typed_case"))
    # All the readings of a chat form count more, so that they keep their shares.
    readings = (known == 0) & (chat > 0) & (case == Case.LOWER)
    return np.where(_slips(examples) | readings, _SLIP, 1).astype(np.float32)


def _with_long_slips_stressed(examples: Examples) -> Examples:
    long = _slips(examples) & (examples.feature("typed_length") >= _LONG)
    return replace(examples, weights=np.where(long, _LONG_SLIP, 1).astype("f") * examples.weights)


def _slips(examples: Examples) -> NDArray[np.bool_]:
    """The rows that mend the letters of a non-word."""
    known, distance, chat = map(examples.feature, ("typed_known", "distance", "slang"))
    return np.asarray(examples.right & (known == 0) & (distance > 0) & (chat == 0))


def _fit(examples: Examples, **settings: float) -> Any:
    if examples.right.all() or not examples.right.any():
        raise InputError("there is too little to learn from: give more running text")
    model = HistGradientBoostingClassifier(
        **(_BOOSTING | settings),
        monotonic_cst=[int(name.endswith(_RISING)) for name in examples.names],
        early_stopping=False,
        random_state=0,
    )
    # One thread gives the same trees everywhere, and several crawl when the cores are busy.
    with threadpool_limits(1):
        return model.fit(examples.rows, examples.right, examples.weights)


def _fold(sentence: Labelled) -> int:
    return zlib.crc32(ascii(list(sentence.gold)).lower().encode()) % _INNER_FOLDS


def _corrected(sentence: Labelled) -> Pair:
    words = " ".join(sentence.gold).split()
    return Pair(words, words)
