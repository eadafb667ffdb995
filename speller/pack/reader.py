"""The sentence reader: how well a word fits at a place, given the whole line.

One LSTM reads from the line's start up to the place, and another from its end. Their states and the
two neighbours make a context, whose dot product with a word's row is the word's fit. All is in
integers, so a score never depends on the machine. Start at `SentenceReader.read`.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from speller.kernel import layers, primitives, recurrence
from speller.kernel.recurrence import ABREAST, BLOCK, REACH
from speller.pack.checks import aligned
from speller.pack.context import EDGE, UNKNOWN_ENDING, endings
from speller.pack.reader_arrays import LARGEST_CONTEXT, PRIOR_UNIT, checked_names

_PRIOR_UNIT = PRIOR_UNIT
_LN_10 = 2.302585092994046
_ZERO = 128  # in a state


class _Layer:
    def __init__(self, arrays: Mapping[str, NDArray[Any]], name: str, low: int, high: int) -> None:
        matrix = arrays[f"{name}_weights"]
        self.units, self.width = matrix.shape
        self._low, self._high = low, high
        fours = np.ascontiguousarray(matrix).view(np.int32).reshape(-1, BLOCK, self.width // 4)
        parts = (fours.transpose(0, 2, 1), arrays[f"{name}_bias"], arrays[f"{name}_scale"])
        self._owned = tuple(map(aligned, parts))
        self._weights = primitives.int8s(self._owned[0])
        self._bias = primitives.int32s(self._owned[1])
        self._scale = primitives.int32s(self._owned[2])

    def apply(
        self, inputs: primitives.Integers, count: int, out: primitives.Integers, turn: int
    ) -> None:
        recurrence.weigh(
            inputs,
            count,
            self._weights,
            self._bias,
            self._scale,
            self.width,
            self.units,
            self._low,
            self._high,
            out,
            turn,
        )


class SentenceReader:
    """A stored reader. It never changes, so threads may share it."""

    def __init__(self, arrays: Mapping[str, NDArray[Any]]) -> None:
        names = checked_names(arrays)
        self.rows = len(names)
        self._ids = dict(zip(names, range(self.rows), strict=True))
        tables = [np.ascontiguousarray(arrays[key]) for key in ("inputs", "outputs", "priors")]
        self._owned = (*tables, aligned(arrays["tanh"].astype(np.int16)))
        self.inputs = primitives.uint8s(self._owned[0])
        self.outputs = primitives.int8s(self._owned[1])
        self.priors = primitives.int16s(self._owned[2])
        self.tanh = primitives.int16s(self._owned[3])
        self.forward = _Layer(arrays, "forward", -REACH, REACH - 1)
        self.backward = _Layer(arrays, "backward", -REACH, REACH - 1)
        self.hidden = _Layer(arrays, "hidden", 0, 255)
        self.context = _Layer(arrays, "context", -LARGEST_CONTEXT, LARGEST_CONTEXT)
        self.width, self.memory = self.context.units, self.forward.units // 4
        _, _, context_unit, output_unit = arrays["units"].tolist()
        self.unit: float = context_unit * output_unit / _LN_10

    def knows(self, word: str) -> bool:
        """Whether a symbol, or two words with a space between them, has a row of its own."""
        return word in self._ids

    def id(self, word: str) -> int:
        """The row of a symbol or a pair of words, or else that of its ending."""
        if (row := self._ids.get(word)) is not None:
            return row
        for name in endings(word):
            if name in self._ids:
                return self._ids[name]
        return UNKNOWN_ENDING

    def prior(self, word: int) -> float:
        """Log10 of the share of the training text that is this word; one value for all endings."""
        if not 0 <= word < self.rows:
            raise IndexError("the reader has no such id")
        return self.priors[word] * _PRIOR_UNIT

    def read(self, ids: list[int]) -> Reading:
        """A line, from its symbols' ids. Tokens are read only when a score needs them."""
        return Reading(self, ids)


class _Pass:
    """One LSTM's way through a line, from the edge at which it starts.

    It has read `done` of its `ids`, and is `wanted` to have read so many.
    """

    def __init__(self, reader: SentenceReader, ids: list[int]) -> None:
        self._reader, self._ids, self.done, self.wanted = reader, ids, 0, 0
        self._state_room = primitives.room(self._reader.memory * (len(ids) + 1), _ZERO)
        self._cell_room = primitives.room(4 * self._reader.memory, 0)
        self._states = primitives.uint8s(self._state_room)
        self._cells = primitives.int32s(self._cell_room)

    def want(self, token: int) -> None:
        reader = self._reader
        while self.wanted <= token:
            word = self._ids[self.wanted]
            if not 0 <= word < reader.rows:
                raise IndexError("the reader has no such id")
            layers.prefetch_row(reader.inputs, word, reader.width)
            self.wanted += 1

    def show(self, token: int, state: int, out: primitives.Integers, place: int) -> None:
        """Write a token's embedding, and the state after so many tokens, at `place` in `out`."""
        reader, word = self._reader, self._ids[token]
        width, memory = reader.width, reader.memory
        recurrence.copy_bytes(reader.inputs, word * width, width, out, place)
        recurrence.copy_bytes(self._states, state * memory, memory, out, place + width)

    def remember(self, gates: primitives.Integers, row: int) -> None:
        self.done += 1
        reader, place = self._reader, self.done * self._reader.memory
        recurrence.remember(
            gates, row, reader.tanh, reader.memory, self._cells, self._states, place
        )


def _advance(layer: _Layer, passes: list[_Pass]) -> None:
    """Read what is wanted of passes in one direction. Several share each reading of the weights."""
    input_room = primitives.room(ABREAST * layer.width, 0)
    gate_room = primitives.room(ABREAST * 2 * layer.units, 0)
    inputs, gates = primitives.uint8s(input_room), primitives.int16s(gate_room)
    abreast: list[_Pass] = []
    turn = 0
    while True:
        while passes and len(abreast) < ABREAST:
            one = passes.pop()
            if one.done < one.wanted and one not in abreast:
                abreast.append(one)
        if not abreast:
            return
        steps = min([one.wanted - one.done for one in abreast])
        for _ in range(steps):
            for row, one in enumerate(abreast):
                one.show(one.done, one.done, inputs, row * layer.width)
            layer.apply(inputs, len(abreast), gates, turn)
            for row, one in enumerate(abreast):
                one.remember(gates, row)
            turn += 1
        abreast = [one for one in abreast if one.done < one.wanted]


def read_together(readings: list[Reading]) -> None:
    """Have readings by one reader reach the places that they `expect`: quicker than one by one."""
    if readings:
        reading = readings[0]
        reader = reading._reader
        _advance(reader.forward, [reading._forward for reading in readings])
        _advance(reader.backward, [reading._backward for reading in readings])


class Reading:
    """One line, and the states read so far. It belongs to the thread that asked for it."""

    def __init__(self, reader: SentenceReader, ids: list[int]) -> None:
        self._reader, self._length = reader, len(ids)
        self._forward = _Pass(reader, [EDGE, *ids])
        self._backward = _Pass(reader, [EDGE, *ids[::-1]])
        self._start = self._end = -1
        most = max(self._reader.hidden.width, self._reader.hidden.units)
        self._input_room, self._value_room = primitives.room(most, 0), primitives.room(2 * most, 0)
        self._inputs = primitives.uint8s(self._input_room)
        self._values = primitives.int16s(self._value_room)

    def expect(self, start: int, end: int) -> None:
        """Take note that words will be scored in place of the tokens `start:end`."""
        if not 0 <= start <= end <= self._length:
            raise IndexError("the place lies outside the line")
        self._forward.want(start)
        self._backward.want(self._length - end)

    def score(self, start: int, end: int, word: int) -> float:
        """Log10 of the chance of `word` in place of the tokens `start:end`, its prior included.

        Scores at one place share an unknown constant, so only their differences have meaning.
        The tokens at the place are not looked at. Ask for one place's words together.
        """
        reader = self._reader
        prior = reader.prior(word)
        self.expect(start, end)
        if start != self._start or end != self._end:
            self._move_to(start, end)
        fit = layers.dot_row(reader.outputs, word, reader.width, self._values, 0)
        return fit * reader.unit + prior

    def _move_to(self, start: int, end: int) -> None:
        reader, after = self._reader, self._length - end
        if self._forward.done <= start or self._backward.done <= after:
            read_together([self])
        self._forward.show(start, start + 1, self._inputs, 0)
        self._backward.show(after, after + 1, self._inputs, reader.forward.width)
        reader.hidden.apply(self._inputs, 1, self._values, 0)
        recurrence.narrow(self._values, reader.hidden.units, self._inputs)
        reader.context.apply(self._inputs, 1, self._values, 0)
        self._start, self._end = start, end
