"""The context network: how well a word fits among the four words on either side of it.

Trigrams see two words and know only those they have counted. This small network sees further and
generalises, which is what e/é or compra/comprar need. A word outside its vocabulary is known by
its ending. It runs in integers, so a score never depends on the batch or the machine.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from speller.kernel import layers, primitives
from speller.pack.checks import aligned, require, shaped

FILE = "context.npz"

WINDOW = 4
_NEIGHBOURS = 2 * WINDOW
EDGE = 0
"""The id of what lies beyond a passage."""
UNKNOWN_ENDING = 1
LARGEST_ACTIVATION = 2047
BATCH = 16
"""So many windows are encoded together, with one reading of the weights."""


def endings(word: str) -> tuple[str, str, str]:
    """The keys of a word's ending, longest first. An accent earlier in the word tells much of its
    class (fábrica, fabrica), so it is marked."""
    mark = "~" if word[:-3].isascii() else "^"
    return mark + word[-3:], mark + word[-2:], mark + word[-1:]


class _Layer:
    def __init__(
        self, weights: NDArray[Any], bias: NDArray[Any], width: int, shift: int, low: int
    ) -> None:
        weights = shaped(weights, np.int16, None, width)
        bias = shaped(bias, np.int32, len(weights))
        require(0 <= shift < 32, "a layer's shift is out of range")
        self._arrays = aligned(weights), bias
        self._weights, self._bias = primitives.int16s(self._arrays[0]), primitives.int32s(bias)
        self.width, self.units, self._shift, self._low = width, len(weights), shift, low
        self._high = LARGEST_ACTIVATION

    def apply(self, inputs: primitives.Integers, count: int, out: primitives.Integers) -> None:
        layers.dense(
            inputs,
            count,
            self._weights,
            self._bias,
            self.width,
            self.units,
            self._shift,
            self._low,
            self._high,
            out,
        )


class ContextNetwork:
    def __init__(self, arrays: Mapping[str, NDArray[Any]]) -> None:
        names = arrays["names"].tobytes().decode().split("\n")
        require(len(names) > UNKNOWN_ENDING, "the network has no words")
        self._ids = dict(zip(names, range(len(names)), strict=True))
        inputs = shaped(arrays["inputs"], np.int8, len(names), None)
        self.size, self._width = inputs.shape
        shifts, width = arrays["shifts"].tolist(), _NEIGHBOURS * self._width
        self._layers: list[_Layer] = []
        self._widest = width
        for i, shift in enumerate(shifts):
            low = -LARGEST_ACTIVATION if i == len(shifts) - 1 else 0
            self._layers.append(
                _Layer(arrays[f"weights{i}"], arrays[f"bias{i}"], width, shift, low)
            )
            width = len(arrays[f"bias{i}"])
            self._widest = max(self._widest, width)
        outputs = shaped(arrays["outputs"], np.int8, len(names), self._width)
        require(width == self._width, "the last layer does not match the words' width")
        self._arrays = inputs, outputs
        self._inputs, self._outputs = primitives.int8s(inputs), primitives.int8s(outputs)
        self._unit = primitives.single(float(arrays["unit"]))

    def id(self, word: str) -> int:
        find = self._ids.get
        if found := find(word):
            return found
        long, middle, short = endings(word)
        return find(long) or find(middle) or find(short) or UNKNOWN_ENDING

    def expect_neighbour(self, word_id: int) -> None:
        """Have the word's row fetched from memory while other work goes on."""
        layers.prefetch_row(self._inputs, word_id, self._width)

    def expect_scored(self, word_id: int) -> None:
        layers.prefetch_row(self._outputs, word_id, self._width)


class Windows:
    """Up to `BATCH` places in a text: `put` the words around each, `encode`, then `score` words."""

    def __init__(self, network: ContextNetwork) -> None:
        self._network = network
        blank = np.zeros(BATCH * self._network._widest, np.int16)
        self._room = aligned(blank), aligned(blank)
        self._values = primitives.int16s(self._room[0])
        self._spare = primitives.int16s(self._room[1])

    def put(self, window: int, neighbour: int, word_id: int) -> None:
        """`neighbour` counts the `2 * WINDOW` of them from the left."""
        network, place = self._network, _NEIGHBOURS * window + neighbour
        layers.copy_row(network._inputs, word_id, network._width, self._values, place)

    def encode(self, count: int) -> None:
        for layer in self._network._layers:
            layer.apply(self._values, count, self._spare)
            self._values, self._spare = self._spare, self._values

    def score(self, window: int, word_id: int) -> float:
        """Log10 of how much likelier the word is there than anywhere."""
        network = self._network
        total = layers.dot_row(network._outputs, word_id, network._width, self._values, window)
        return primitives.single(primitives.single(total) * network._unit)
