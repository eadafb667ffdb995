"""Choose the registers' weights: `python -m lm.tune LANGUAGE PACK_FOLDER` prints them.

The weights minimise the perplexity of the held-out lines of the sources marked `target`, each
counting the same. Users' text comes from none of our sources, so a target is scored by a model
that lacks it, unless it is the only source of its register.
"""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from scipy.optimize import minimize
from scipy.special import softmax

from lm.cleaning import known_sentences
from lm.sources import Source, by_register, sources
from speller.pack.lexicon import Lexicon
from speller.training.ngrams.counts import Floats, NgramTable
from speller.training.ngrams.estimator import context_weights
from speller.training.ngrams.smoothing import kneser_ney


def tune(found: Sequence[Source], lexicon: Lexicon) -> dict[str, float]:
    """Each source's weight: its register's, shared out by length."""
    targets = [source for source in found if source.target]
    table = NgramTable(
        [known_sentences(source, lexicon) for source in found]
        + [known_sentences(source, lexicon, "selector") for source in targets]
    )
    registers = [[found.index(source) for source in group] for group in by_register(found)]
    # For each target and register, the probability of each held-out word and its context's weight.
    scores: list[list[tuple[Floats, Floats]]] = [[] for _ in targets]
    for register in registers:
        whole = _model(table, register)
        for number, target in enumerate(targets):
            others = [text for text in register if found[text] != target]
            words, histories = _model(table, others) if 0 < len(others) < len(register) else whole
            held_out = len(found) + number
            scores[number].append((table.along(held_out, words), table.along(held_out, histories)))
    arrays = [np.array(target_scores).transpose(1, 0, 2) for target_scores in scores]

    def entropy(logits: Floats) -> float:
        weights = softmax(logits)
        mixed = (
            weights @ (words * histories) / (weights @ histories) for words, histories in arrays
        )
        return -float(np.mean([np.log10(probabilities).mean() for probabilities in mixed]))

    best = minimize(entropy, np.zeros(len(registers)))
    print(f"Perplexity of the targets: {10**best.fun:.1f}", file=sys.stderr)
    lengths = [table.counts(text)[0].sum() for text in range(len(found))]
    return {
        found[text].name: weight * lengths[text] / sum(lengths[other] for other in register)
        for weight, register in zip(softmax(best.x), registers, strict=True)
        for text in register
    }


def _model(table: NgramTable, texts: Sequence[int]) -> tuple[list[Floats], list[Floats]]:
    """For each n-gram, the probability of its last word and the weight of its context."""
    words = kneser_ney(table.levels, table.counts(*texts))
    histories = context_weights(table.levels, words)
    return words, [h[level.context] for h, level in zip(histories, table.levels, strict=True)]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m lm.tune", description=__doc__)
    parser.add_argument("language")
    parser.add_argument("folder", type=Path, help="holds the language's lexicon")
    parser.add_argument("--shared", type=Path, default=Path("../shared"), help="the data folder")
    arguments = parser.parse_args()
    weights = tune(sources(arguments.language, arguments.shared), Lexicon(arguments.folder))
    print(*(f"{name}\t{weight:.4f}" for name, weight in weights.items()), sep="\n")
