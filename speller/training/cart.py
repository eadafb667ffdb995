"""Fit the paper's tree, for the method `gpm-ml`."""

from collections.abc import Sequence

import numpy as np
from sklearn.tree import DecisionTreeClassifier

from speller.errors import InputError
from speller.methods.paper.gpm_ml import Finalists
from speller.methods.protocol import Labelled
from speller.pack.pack import Arrays, Pack
from speller.text.tokens import normalise
from speller.training.trees import from_cart

# Chosen on the folds of the NILC corpus.
_SMALLEST_LEAF = 5
_LEAST_GAIN = 6e-4  # cost-complexity pruning: a split must earn this much entropy


def learn(pack: Pack, sentences: Sequence[Labelled]) -> Arrays:
    rows, right = [], []
    for doubt in pack.once(Finalists).doubts([sentence.tokens for sentence in sentences]):
        gold = normalise(sentences[doubt.sentence].gold[doubt.position])
        rows += doubt.rows
        right += [doubt.typed == gold, *(other.word == gold for other in doubt.finalists)]
    if not any(label and row.typed_or_gen for row, label in zip(rows, right, strict=True)):
        raise InputError(
            "gpm-ml has nothing to learn from: no error in these sentences has its correction "
            "among the candidates. Give sentences with misspelt words and their right forms."
        )
    # A small corpus gets smaller leaves, or its tree would have no split.
    leaf = min(_SMALLEST_LEAF, 1 + len(rows) // 100)
    tree = DecisionTreeClassifier(
        criterion="entropy", min_samples_leaf=leaf, ccp_alpha=_LEAST_GAIN, random_state=0
    )
    return from_cart(tree.fit(np.array(rows, np.float32), right))
