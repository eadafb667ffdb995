"""Lay scikit-learn's fitted trees out as the flat arrays of a `Forest`."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from speller.pack.pack import Arrays
from speller.pack.trees import NODE, UNIT

# By node: feature, threshold, left child (0 or less in a leaf), right child, value.
_Columns = tuple[NDArray[Any], NDArray[Any], NDArray[Any], NDArray[Any], NDArray[Any]]


def from_cart(model: Any) -> Arrays:
    """From a fitted `DecisionTreeClassifier` whose positive class is 1."""
    tree = model.tree_
    counts = tree.value[:, 0]
    share = counts[:, model.classes_ == 1].sum(axis=1) / counts.sum(axis=1)
    return _flatten(
        [(tree.feature, tree.threshold, tree.children_left, tree.children_right, share)]
    )


def from_boosting(model: Any) -> Arrays:
    """From a fitted binary `HistGradientBoostingClassifier`, which has no public export."""
    trees = [predictor.nodes for (predictor,) in model._predictors]
    starts = [model._baseline_prediction.item()] + [0.0] * (len(trees) - 1)
    return _flatten(
        (t["feature_idx"], t["num_threshold"], t["left"], t["right"], t["value"] + start)
        for t, start in zip(trees, starts, strict=True)
    )


def _flatten(trees: Iterable[_Columns]) -> Arrays:
    """Lay each tree out breadth first, with siblings side by side."""
    nodes: list[tuple[int, float, int, int]] = []
    roots, depths = [], []
    for feature, threshold, left, right, value in trees:
        root = len(nodes)
        queue = [(0, 0)]
        for node, depth in queue:
            if left[node] <= 0:
                nodes.append((0, np.inf, len(nodes), round(float(value[node]) * UNIT)))
            else:
                nodes.append((feature[node], _floor32(threshold[node]), root + len(queue), 0))
                queue += [(left[node], depth + 1), (right[node], depth + 1)]
        roots.append(root)
        depths.append(queue[-1][1])
    return {
        "nodes": np.array(nodes, NODE),
        "roots": np.array(roots, np.int32),
        "depths": np.array(depths, np.int32),
    }


def _floor32(threshold: float) -> float:
    """The largest float32 that is at most `threshold`: it splits float32 features the same way."""
    nearest = np.float32(threshold)
    return float(
        nearest if float(nearest) <= threshold else np.nextafter(nearest, -np.float32("inf"))
    )
