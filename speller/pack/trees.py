"""Trees as flat arrays: trained by scikit-learn, stored and scored without it."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from speller.errors import PackError
from speller.kernel import primitives
from speller.pack.checks import require_below, shaped

NODE = np.dtype([("feature", "<i4"), ("threshold", "<f4"), ("left", "<i4"), ("value", "<i4")])
"""A node's children are `left` and the node after it. A leaf is its own `left`."""
_FIELDS, _THRESHOLD, _LEFT, _VALUE = 4, 1, 2, 3
# Leaves are whole numbers, so that sums do not depend on the order or the machine.
UNIT = 1 << 20


class Forest:
    """Trees whose leaves add up: to a CART's probability, or to the log-odds of boosted trees.

    The rows to be scored hold the features called `names`. Stored trees that name their own
    features may take any of those, in any order.
    """

    def __init__(self, arrays: Mapping[str, NDArray[Any]], names: Sequence[str]) -> None:
        nodes = shaped(arrays["nodes"], NODE, None).copy()
        roots = shaped(arrays["roots"], np.int32, None)
        depths = shaped(arrays["depths"], np.int32, len(roots))
        columns = _columns(arrays["features"].tolist() if "features" in arrays else names, names)
        require_below(nodes["feature"], len(columns), "a tree's feature")
        require_below(nodes["left"], len(nodes), "a node's child")
        require_below(nodes["left"] + (nodes["threshold"] != np.inf), len(nodes), "a node's child")
        require_below(roots, len(nodes), "a tree's root")
        require_below(depths, len(nodes), "a tree's depth")
        nodes["feature"] = columns[nodes["feature"]]
        words = nodes.view(np.int32)
        self._arrays = words, roots, depths
        self._whole, self._real = primitives.int32s(words), primitives.float32s(words)
        self._roots, self._depths = primitives.int32s(roots), primitives.int32s(depths)
        self.size, self._width, self._unit = len(roots), len(names), UNIT

    def total(self, row: primitives.Floats, first: int, end: int) -> float:
        """The sum of the leaves that one row reaches, in the trees from `first` to `end`."""
        whole, real, total = self._whole, self._real, 0
        at = [0] * 16
        end = min(end, self.size)
        # Several trees are walked in step, so that the processor overlaps their memory reads.
        while first < end:
            lanes, depth = min(16, end - first), 0
            for lane in range(lanes):
                at[lane] = self._roots[first + lane]
                depth = max(depth, self._depths[first + lane])
            for _ in range(depth):
                for lane in range(lanes):
                    node = at[lane] * _FIELDS
                    right = row[whole[node]] > real[node + _THRESHOLD]
                    at[lane] = whole[node + _LEFT] + right
            for lane in range(lanes):
                total += whole[at[lane] * _FIELDS + _VALUE]
            first += lanes
        return total / self._unit

    def score(self, rows: NDArray[Any]) -> list[float]:
        """The sum of all the trees, for each row."""
        table = shaped(rows.astype(np.float32), np.float32, None, self._width)
        return [self.total(primitives.float32s(row), 0, self.size) for row in table]


def _columns(stored: Sequence[str], names: Sequence[str]) -> NDArray[np.int32]:
    if unknown := [name for name in stored if name not in names]:
        raise PackError(
            f"the pack's trees use the feature {unknown[0]!r}, which this release does not "
            "compute: upgrade gpm-speller"
        )
    return np.array([names.index(name) for name in stored], np.int32)
