"""The context network's arithmetic, in NumPy. `layers.h` holds the same in C."""

import numpy as np

from speller.kernel.primitives import Integers


def prefetch_row(table: Integers, row: int, width: int) -> None:
    """A hint that a row of bytes will soon be read."""


def copy_row(table: Integers, row: int, width: int, out: Integers, place: int) -> None:
    """Copy a row of bytes into the row `place` of a wider type."""
    np.asarray(out)[place * width : (place + 1) * width] = table[row * width : (row + 1) * width]


def dot_row(table: Integers, row: int, width: int, values: Integers, place: int) -> int:
    """The product of a row of bytes with the row `place` of `values`."""
    terms = np.asarray(table[row * width : (row + 1) * width], np.int32)
    return int(terms @ np.asarray(values[place * width : (place + 1) * width]))


def dense(
    inputs: Integers,
    count: int,
    weights: Integers,
    bias: Integers,
    width: int,
    units: int,
    shift: int,
    low: int,
    high: int,
    out: Integers,
) -> None:
    """For each of `count` rows of inputs, `weights @ row + bias`, shifted right and clipped.

    C takes the rows in pairs, so `inputs` and `out` must have room for an even number.
    """
    matrix = np.asarray(weights).reshape(units, width)
    rows = np.asarray(inputs[: count * width]).reshape(count, width)
    sums = np.einsum("ij,rj->ri", matrix, rows, dtype=np.int32) + bias
    np.asarray(out)[: count * units] = np.minimum(np.maximum(sums >> shift, low), high).ravel()
