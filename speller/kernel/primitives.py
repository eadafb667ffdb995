"""What compiled code does in C and plain code with views: raw arrays and rounding.

`primitives.h` holds the C. A compiled module sees an array as a bare pointer, so whoever makes a
view must keep its owner, and must have checked the indexes that it will read.
"""

import math
import struct
from typing import Any, TypeAlias

Integers: TypeAlias = "memoryview[int]"
Floats: TypeAlias = "memoryview[float]"

_SINGLE = struct.Struct("f")


def _bytes(owner: Any) -> Integers:
    view = memoryview(owner)
    return view.cast("B") if view.nbytes else memoryview(b"")


def room(size: int, value: int) -> bytearray:
    return bytearray([value]) * size


def int8s(owner: Any) -> Integers:
    return _bytes(owner).cast("b")


def uint8s(owner: Any) -> Integers:
    return _bytes(owner)


def int16s(owner: Any) -> Integers:
    return _bytes(owner).cast("h")


def int32s(owner: Any) -> Integers:
    return _bytes(owner).cast("i")


def uint32s(owner: Any) -> Integers:
    return _bytes(owner).cast("I")


def uint64s(owner: Any) -> Integers:
    return _bytes(owner).cast("Q")


def float32s(owner: Any) -> Floats:
    return _bytes(owner).cast("f")


def prefetch(values: Integers, index: int) -> None:
    """A hint that the value will soon be read."""


def prefetch_item(items: list[Any], index: int) -> None:
    """The same hint, of a place in a list."""


def prefetch_object(item: object) -> None:
    """The same hint, of an object's fields."""


def eight_bytes(values: Integers, start: int) -> int:
    """The number that has its low byte at `start`."""
    return int.from_bytes(values[start : start + 8], "little")


def nearest(value: float) -> int:
    return round(value)


def exp(value: float) -> float:
    return math.exp(min(value, 700))


def single(value: float) -> float:
    """`value` in single precision."""
    rounded: float = _SINGLE.unpack(_SINGLE.pack(value))[0]
    return rounded


def single_of_bits(bits: int) -> float:
    value: float = _SINGLE.unpack(struct.pack("I", bits))[0]
    return value
