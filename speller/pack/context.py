"""The context network: how well a word fits among the four words on either side of it.

Trigrams see two words and know only those they have counted. This small network sees further and
generalises, which is what e/é or compra/comprar need. A word outside its vocabulary is known by
its ending. It runs in integers, so a score never depends on the batch or the machine.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from speller import kernel

FILE = "context.npz"

WINDOW = 4
EDGE = 0
"""The id of what lies beyond a passage."""
UNKNOWN_ENDING = 1
LARGEST_ACTIVATION = 2047

_BEFORE, _AFTER = np.arange(-WINDOW, 0), np.arange(WINDOW)


def endings(word: str) -> tuple[str, str, str]:
    """The keys of a word's ending, longest first. An accent earlier in the word tells much of its
    class (fábrica, fabrica), so it is marked."""
    mark = "~" if word[:-3].isascii() else "^"
    return mark + word[-3:], mark + word[-2:], mark + word[-1:]


def windows(ids: NDArray[Any], starts: NDArray[Any], ends: NDArray[Any]) -> NDArray[Any]:
    """The ids around each span. `ids` holds `WINDOW` edges around every passage."""
    places = np.concatenate([starts[:, None] + _BEFORE, ends[:, None] + _AFTER], axis=1)
    around: NDArray[Any] = ids[places]
    return around


class ContextNetwork:
    def __init__(self, arrays: Mapping[str, NDArray[Any]]) -> None:
        names = arrays["names"].tobytes().decode().split("\n")
        self._ids = dict(zip(names, range(len(names)), strict=True))
        self._inputs, self._outputs = arrays["inputs"], arrays["outputs"]
        shifts = arrays["shifts"].tolist()
        self._layers = [
            (arrays[f"weights{i}"], arrays[f"bias{i}"], shift) for i, shift in enumerate(shifts)
        ]
        self._unit = float(arrays["unit"])

    def id(self, word: str) -> int:
        find = self._ids.get
        if found := find(word):
            return found
        long, middle, short = endings(word)
        return find(long) or find(middle) or find(short) or UNKNOWN_ENDING

    def encode(self, around: NDArray[Any]) -> NDArray[np.int16]:
        """A vector for each row of `windows`."""
        width = 2 * WINDOW * self._inputs.shape[1]
        values = self._inputs.take(around, axis=0).reshape(len(around), width).astype(np.int16)
        for layer in self._layers[:-1]:
            values = kernel.dense(values, *layer, 0, LARGEST_ACTIVATION)
        return kernel.dense(values, *self._layers[-1], -LARGEST_ACTIVATION, LARGEST_ACTIVATION)

    def fit(self, contexts: NDArray[np.int16], words: NDArray[Any]) -> NDArray[np.float32]:
        """Log10 of how much likelier each word is in its context than anywhere."""
        sums = np.einsum("ij,ij->i", contexts, self._outputs.take(words, axis=0), dtype=np.int32)
        fits: NDArray[np.float32] = sums.astype(np.float32) * np.float32(self._unit)
        return fits
