"""The way down many trees at once, in NumPy. `descent.h` holds the same in C.

A node is two 32-bit numbers: its threshold, and its left child above a byte for its feature. A leaf
is its own left child, and adds its value to the bits of a threshold that no feature reaches.
"""

import numpy as np

from speller.kernel.primitives import Floats, Integers

FEATURE_BITS = 8
LEAF, LARGEST_LEAF = 0x70000000, 0x08000000


def sum_of_leaves(
    nodes: Integers, roots: Integers, first: int, end: int, depth: int, row: Floats
) -> int:
    """Where `row` leads in the trees from `first` to `end`, none deeper than `depth`."""
    bits, links = np.asarray(nodes).reshape(-1, 2).T
    thresholds, features = bits.view(np.float32), np.asarray(row)
    at = np.asarray(roots[first:end], np.intp)
    for _ in range(depth):
        link = links[at].astype(np.intp)
        at = (link >> FEATURE_BITS) + (features[link & 0xFF] > thresholds[at])
    return int(bits[at].sum(dtype=np.int64)) - LEAF * len(at)
