"""Check a stored array before compiled code, which trusts it, reads it.

A fault is a ValueError here. `Pack.reading` turns it into a `PackError` that names the file.
"""

from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

_CACHE_LINE = 64


def require(condition: object, fault: str) -> None:
    if not condition:
        raise ValueError(fault)


def shaped(array: NDArray[Any], dtype: DTypeLike, *shape: int | None) -> NDArray[Any]:
    """`array` in one piece, if it has this type and shape. None stands for any length."""
    require(array.dtype == dtype, f"an array holds {array.dtype}, not {np.dtype(dtype)}")
    fits = (wanted in (None, length) for wanted, length in zip(shape, array.shape, strict=True))
    require(array.ndim == len(shape) and all(fits), f"an array has the shape {array.shape}")
    return np.ascontiguousarray(array)


def aligned(values: NDArray[Any]) -> NDArray[Any]:
    """A copy that starts a cache line, so that no vector is loaded from two."""
    room = np.empty(values.nbytes + _CACHE_LINE, np.uint8)
    start = -room.ctypes.data % _CACHE_LINE
    copy = room[start : start + values.nbytes].view(values.dtype)
    copy.reshape(values.shape)[...] = values
    return copy


def require_below(values: NDArray[Any], limit: int, what: str) -> None:
    require(not values.size or 0 <= values.min() <= values.max() < limit, f"{what} is out of range")
