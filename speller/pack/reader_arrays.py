"""The arrays of a stored sentence reader, and the checks that let compiled code trust them."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from speller.kernel.recurrence import BLOCK, LARGEST_WEIGHT, ONE, REACH
from speller.pack.checks import require, shaped
from speller.pack.context import UNKNOWN_ENDING

FILE = "reader.npz"

LAYERS = ("forward", "backward", "hidden", "context")
LARGEST_CONTEXT = 8191
PRIOR_UNIT = 0.001
"""What one step of a stored prior is worth, in log10."""

# Within these bounds no sum or product overflows.
_WIDEST, _LARGEST_BIAS, _LARGEST_SCALE = 1024, 1 << 28, 1 << 22


def checked_names(arrays: Mapping[str, NDArray[Any]]) -> list[str]:
    """The name of each row, once all the arrays are found to fit together."""

    def bounded(key: str, dtype: DTypeLike, largest: float, *shape: int) -> None:
        values = shaped(arrays[key], dtype, *shape)
        require(-largest <= values.min() <= values.max() <= largest, f"{key} is out of range")

    names = arrays["names"].tobytes().decode().split("\n")
    require(len(names) > UNKNOWN_ENDING, "the reader has no words")
    gates, hidden, width = sizes = [arrays[f"{name}_bias"].size for name in LAYERS[1:]]
    seen = width + gates // 4
    require(all(size and not size % BLOCK for size in sizes), "a layer's units fill no whole block")
    require(max(hidden, 2 * seen) <= _WIDEST, "a layer is too wide")
    shapes = ((gates, seen), (gates, seen), (hidden, 2 * seen), (width, hidden))
    for name, (units, inputs) in zip(LAYERS, shapes, strict=True):
        bounded(f"{name}_weights", np.int8, LARGEST_WEIGHT, units, inputs)
        bounded(f"{name}_bias", np.int32, _LARGEST_BIAS, units)
        bounded(f"{name}_scale", np.int32, _LARGEST_SCALE, units)
    bounded("tanh", np.int32, ONE, 2 * REACH)
    bounded("units", np.float64, 1e6, 4)
    shaped(arrays["inputs"], np.uint8, len(names), width)
    shaped(arrays["outputs"], np.int8, len(names), width)
    shaped(arrays["priors"], np.int16, len(names))
    return names
