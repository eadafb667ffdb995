"""Trees as flat arrays: trained by scikit-learn, stored and scored without it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from speller import kernel
from speller.pack.pack import Arrays

NODE = np.dtype([("feature", "<i4"), ("threshold", "<f4"), ("left", "<i4"), ("value", "<i4")])
# Leaves are whole numbers, so that sums do not depend on the order or the machine.
UNIT = 1 << 20

# By node: feature, threshold, left child (0 or less in a leaf), right child, value.
_Columns = tuple[NDArray[Any], NDArray[Any], NDArray[Any], NDArray[Any], NDArray[Any]]


@dataclass(frozen=True)
class Forest:
    """Trees whose leaves add up. Features must be finite."""

    nodes: NDArray[Any]
    roots: NDArray[np.int32]
    depths: NDArray[np.int32]

    def score(self, rows: NDArray[Any]) -> NDArray[np.float64]:
        """A CART's probability of the positive class, or the log-odds of boosted trees."""
        rows = np.ascontiguousarray(rows, np.float32)
        return kernel.sum_trees(self.nodes, self.roots, self.depths, rows) / UNIT

    def __getitem__(self, trees: slice) -> "Forest":
        return Forest(self.nodes, self.roots[trees], self.depths[trees])

    def to_arrays(self) -> Arrays:
        return {"nodes": self.nodes, "roots": self.roots, "depths": self.depths}

    @classmethod
    def from_arrays(cls, arrays: Arrays) -> "Forest":
        return cls(arrays["nodes"], arrays["roots"], arrays["depths"])

    @classmethod
    def from_cart(cls, model: Any) -> "Forest":
        """From a fitted `DecisionTreeClassifier` whose positive class is 1."""
        tree = model.tree_
        counts = tree.value[:, 0]
        share = counts[:, model.classes_ == 1].sum(axis=1) / counts.sum(axis=1)
        return _flatten(
            [(tree.feature, tree.threshold, tree.children_left, tree.children_right, share)]
        )

    @classmethod
    def from_boosting(cls, model: Any) -> "Forest":
        """From a fitted binary `HistGradientBoostingClassifier`, which has no public export."""
        trees = [predictor.nodes for (predictor,) in model._predictors]
        starts = [model._baseline_prediction.item()] + [0.0] * (len(trees) - 1)
        return _flatten(
            (t["feature_idx"], t["num_threshold"], t["left"], t["right"], t["value"] + start)
            for t, start in zip(trees, starts, strict=True)
        )


def _flatten(trees: Iterable[_Columns]) -> Forest:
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
    return Forest(np.array(nodes, NODE), np.array(roots, np.int32), np.array(depths, np.int32))


def _floor32(threshold: float) -> float:
    """The largest float32 that is at most `threshold`: it splits float32 features the same way."""
    nearest = np.float32(threshold)
    return float(
        nearest if float(nearest) <= threshold else np.nextafter(nearest, -np.float32("inf"))
    )
