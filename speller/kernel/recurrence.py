"""The sentence reader's arithmetic, in NumPy. `recurrence.h` holds the same in C.

Inputs are unsigned bytes and weights lie within ±63, so that a processor can multiply 32 of each at
a time and add neighbouring products in 16 bits, with no overflow.
"""

from typing import TypeAlias

import numpy as np

Integers: TypeAlias = "memoryview[int]"

LARGEST_WEIGHT = 63
BLOCK = 32
"""Units are weighed in blocks of this many, four inputs at a time."""
ABREAST = 4
"""The most rows of inputs that are weighed at once."""
SCALE_BITS = 20
STEPS = 128
"""The table of tanh has this many entries from 0 to 1, and runs from -4 to 4."""
REACH = 4 * STEPS
ONE = 4096
"""What stands for 1 in the table and in the cells."""


def copy_bytes(source: Integers, start: int, count: int, out: Integers, place: int) -> None:
    out[place : place + count] = source[start : start + count]


def narrow(values: Integers, count: int, out: Integers) -> None:
    """Copy 16-bit values that lie from 0 to 255 into bytes."""
    np.asarray(out)[:count] = values[:count]


def weigh(
    inputs: Integers,
    count: int,
    weights: Integers,
    bias: Integers,
    scale: Integers,
    width: int,
    units: int,
    low: int,
    high: int,
    out: Integers,
    turn: int,
) -> None:
    """For each of `count` rows of inputs, `(weights @ row + bias) * scale`, shifted and clipped.

    The weights' axes are block, four inputs, unit in the block, input of the four. On an odd
    `turn` C starts from the last units, whose weights the turn before has left in the cache.
    C may take three rows for four, so `inputs` and `out` must then have room for four.
    """
    blocks = np.asarray(weights).reshape(units // BLOCK, width // 4, BLOCK * 4)
    fours = np.asarray(inputs[: count * width], np.float32).reshape(count, -1, 4)
    # Exact, since every partial sum is a whole number under 2 ** 24. One product of matrices is
    # quickest, though it pairs each of four inputs with all four weights, and we keep only its own.
    parts = fours.transpose(0, 2, 1).reshape(4 * count, -1) @ blocks.astype(np.float32)
    own = np.einsum("briui->rbu", parts.reshape(-1, count, 4, BLOCK, 4).astype(np.int64))
    sums = own.reshape(count, units) + bias
    scaled = (sums * scale >> SCALE_BITS).ravel()
    np.asarray(out)[: count * units] = np.minimum(np.maximum(scaled, low), high)


def remember(
    gates: Integers,
    row: int,
    tanh: Integers,
    units: int,
    cells: Integers,
    states: Integers,
    place: int,
) -> None:
    """One step of an LSTM: update `cells`, and write the new state's bytes at `place`.

    That `row` of `gates` holds the arguments of tanh for the input gate, the forget gate, the news
    and the output gate. A gate is (1 + tanh) / 2.
    """
    table, kept = np.asarray(tanh, np.int32), np.asarray(cells)
    own = np.asarray(gates[4 * units * row : 4 * units * (row + 1)])
    opened, held, news, shown = table[own + REACH].reshape(4, units)
    sums = (held + ONE) * kept + (opened + ONE) * news
    kept[:] = np.minimum(np.maximum(sums + ONE >> 13, -32 * ONE), 32 * ONE)
    squashed = table[np.minimum(np.maximum(kept >> 5, -REACH), REACH - 1) + REACH]
    state = ((shown + ONE) * squashed >> 9) * 127 + (1 << 15) >> 16
    np.asarray(states)[place : place + units] = state + 128
