"""Trees as flat arrays: trained by scikit-learn, stored and scored without it."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from speller import kernel
from speller.pack.pack import Arrays

NODE = np.dtype([("feature", "<i4"), ("threshold", "<f4"), ("left", "<i4"), ("value", "<i4")])
# Leaves are whole numbers, so that sums do not depend on the order or the machine.
UNIT = 1 << 20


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
