"""Trees as flat arrays: trained by scikit-learn, stored and scored without it."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from speller.errors import PackError
from speller.kernel import descent, primitives
from speller.kernel.descent import FEATURE_BITS, LARGEST_LEAF, LEAF
from speller.pack.checks import require, require_below, shaped

NODE = np.dtype([("feature", "<i4"), ("threshold", "<f4"), ("left", "<i4"), ("value", "<i4")])
"""A node's children are `left` and the node after it. A leaf is its own `left`."""
_MOST_NODES = (1 << 31 - FEATURE_BITS) - 1
# Leaves are whole numbers, so that sums do not depend on the order or the machine.
UNIT = 1 << 20


class Forest:
    """Trees whose leaves add up: to a CART's probability, or to the log-odds of boosted trees.

    The rows to be scored hold the features called `names`. Stored trees that name their own
    features may take any of those, in any order.
    """

    def __init__(self, arrays: Mapping[str, NDArray[Any]], names: Sequence[str]) -> None:
        nodes = shaped(arrays["nodes"], NODE, None)
        roots = shaped(arrays["roots"], np.int32, None)
        depths = shaped(arrays["depths"], np.int32, len(roots))
        columns = _columns(arrays["features"].tolist() if "features" in arrays else names, names)
        require_below(nodes["feature"], len(columns), "a tree's feature")
        require_below(nodes["left"], len(nodes), "a node's child")
        require_below(nodes["left"] + (nodes["threshold"] != np.inf), len(nodes), "a node's child")
        require_below(roots, len(nodes), "a tree's root")
        require_below(depths, len(nodes), "a tree's depth")
        require_below(nodes["value"] + np.int32(LARGEST_LEAF), 2 * LARGEST_LEAF, "a leaf")
        require(len(nodes) <= _MOST_NODES, "the trees have too many nodes")
        require(len(names) <= 1 << FEATURE_BITS, "there are too many features")
        self._arrays = _packed(nodes, columns), roots
        self._nodes, self._roots = primitives.int32s(self._arrays[0]), primitives.int32s(roots)
        self.size, self._depth = len(roots), int(depths.max(initial=0))
        self._width, self._unit = len(names), UNIT

    def total(self, row: primitives.Floats, first: int, end: int) -> float:
        """The sum of the leaves that one row reaches, in the trees from `first` to `end`."""
        end = min(end, self.size)
        leaves = descent.sum_of_leaves(self._nodes, self._roots, first, end, self._depth, row)
        return leaves / self._unit

    def score(self, rows: NDArray[Any]) -> list[float]:
        """The sum of all the trees, for each row."""
        table = shaped(rows.astype(np.float32), np.float32, None, self._width)
        return [self.total(primitives.float32s(row), 0, self.size) for row in table]


def _packed(nodes: NDArray[Any], columns: NDArray[np.int32]) -> NDArray[np.int32]:
    """The nodes as `descent` takes them: in half the room, so that more stay in the cache."""
    inner = nodes["threshold"] != np.inf
    thresholds = np.where(inner, nodes["threshold"].view(np.int32), LEAF + nodes["value"])
    links = nodes["left"] << FEATURE_BITS | columns[nodes["feature"]]
    # Only an infinite feature gets past a leaf. Not even that gets past this NaN.
    last = [0x7FFFFFFF, len(nodes) << FEATURE_BITS]
    return np.vstack([np.stack([thresholds, links], axis=1), last]).astype(np.int32)


def _columns(stored: Sequence[str], names: Sequence[str]) -> NDArray[np.int32]:
    if unknown := [name for name in stored if name not in names]:
        raise PackError(
            f"the pack's trees use the feature {unknown[0]!r}, which this release does not "
            "compute: upgrade gpm-speller"
        )
    return np.array([names.index(name) for name in stored], np.int32)
