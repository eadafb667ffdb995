"""The way down many trees at once, in NumPy. `descent.h` holds the same in C.

A node is two 32-bit numbers. The first is its threshold, or in a leaf its value. The second, its
link, holds from the low bit up: 1 unless it is a leaf, its feature, and its left child.
"""

import numpy as np

from speller.kernel.primitives import Floats, Integers

FEATURE_BITS = 8


def sum_of_leaves(
    nodes: Integers, roots: Integers, first: int, end: int, depth: int, row: Floats
) -> int:
    """Where `row` leads in the trees from `first` to `end`, none deeper than `depth`."""
    values, links = np.asarray(nodes).reshape(-1, 2).T
    thresholds, features = values.view(np.float32), np.asarray(row)
    at = np.asarray(roots[first:end])
    for _ in range(depth):
        link = links[at]
        right = features[link >> 1 & 0xFF] > thresholds[at]
        at = (link >> FEATURE_BITS + 1) + (link & right)
    return int(values[at].sum(dtype=np.int64))
