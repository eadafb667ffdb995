"""The sentence reader in PyTorch: its layers, its loss, and its rounding to stored arrays.

This is the only module that imports PyTorch. Start at `learn`.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice

import numpy as np
import torch
from torch import Tensor, nn

from speller.kernel.recurrence import LARGEST_WEIGHT, ONE, REACH, SCALE_BITS, STEPS
from speller.pack.context import UNKNOWN_ENDING, endings
from speller.pack.pack import Arrays
from speller.pack.reader_arrays import LARGEST_CONTEXT, LAYERS
from speller.training.reader_examples import Batch, Ints

_STRANGERS = 192
_DENSE_RATE, _INPUT_RATE, _OUTPUT_RATE = 3e-3, 0.3, 0.15
_WARM_UP = 50
# The everyday text is read many times over, and would otherwise be learnt by heart.
_DROPOUT = 0.2
# In tuning: the share of those rates, and the teacher's share of each target.
_GENTLY, _TEACHER = 0.15, 0.3
# Where the processor lacks bfloat16, PyTorch emulates it slowly.
_HALF = bool(torch.cpu.get_capabilities().get("avx512_bf16"))


@contextmanager
def repeatably() -> Iterator[None]:
    """One thread and a fixed seed, and afterwards the caller's own again."""
    threads = torch.get_num_threads()
    torch.set_num_threads(1)
    try:
        with torch.random.fork_rng(devices=[]):
            torch.manual_seed(0)
            yield
    finally:
        torch.set_num_threads(threads)


class _Table:
    """Embeddings, each the sum of the rows in its `parts`. Adagrad moves only the rows in use."""

    def __init__(self, values: Tensor, parts: Ints) -> None:
        self._values, self._parts = values, parts
        self._squares = torch.full((len(values),), 1e-7)

    def __call__(self, ids: Ints) -> Tensor:
        names, name_at = np.unique(ids, return_inverse=True)
        rows, row_at = np.unique(self._parts[names], return_inverse=True)
        self._rows = torch.from_numpy(rows)
        self._used = _pick(self._values, rows).requires_grad_()
        sums = _pick(self._used, row_at.reshape(len(names), -1)).sum(1)
        return _pick(sums, name_at.reshape(ids.shape))

    def learn(self, rate: float) -> None:
        gradient = self._used.grad
        assert gradient is not None
        self._squares[self._rows] += gradient.square().mean(1)
        steps = -rate * self._squares[self._rows].rsqrt()
        self._values.index_add_(0, self._rows, gradient * steps[:, None])

    def rounded(self) -> tuple[Tensor, float]:
        """Every embedding in whole numbers within ±127, and what one step is worth."""
        table = _pick(self._values, self._parts).sum(1)
        unit = float(np.quantile(table.abs().numpy(), 0.99995)) / 127
        return (table / unit).round().clamp(-127, 127), unit


class Network(nn.Module):
    def __init__(self, inputs: _Table, outputs: _Table, width: int, memory: int, hidden: int):
        super().__init__()
        self.inputs, self.outputs = inputs, outputs
        self.lstm = nn.LSTM(width, memory, bidirectional=True)
        self.hidden = nn.Linear(2 * (width + memory), hidden)
        self.context = nn.Linear(hidden, width)

    @classmethod
    def new(cls, names: list[str], width: int, memory: int, hidden: int) -> "Network":
        """A word's embedding is its own row plus those of its last one, two and three letters."""
        ids, blank = {name: row for row, name in enumerate(names)}, len(names)
        parts = []
        for row, name in enumerate(names):
            is_ending = name.startswith(("~", "^"))
            keys = [name[0] + name[1:][-n:] for n in (3, 2, 1)] if is_ending else endings(name)
            parts.append([blank if is_ending else row, *(ids.get(k, UNKNOWN_ENDING) for k in keys)])
        inputs, outputs = (
            _Table(spread * torch.randn(blank + 1, width), np.array(parts))
            for spread in (0.1, 0.02)
        )
        return cls(inputs, outputs, width, memory, hidden)

    @classmethod
    def stored(cls, arrays: Arrays, rows: list[int]) -> "Network":
        """The network that `to_arrays` stored, with these `rows` of its embeddings."""
        units = arrays["units"].tolist()
        parts = np.arange(len(rows))[:, None]
        inputs = _Table((torch.tensor(arrays["inputs"][rows]).float() - 128) * units[0], parts)
        outputs = _Table(torch.tensor(arrays["outputs"][rows]).float() * units[3], parts)
        gates, hidden, width = (len(arrays[f"{name}_bias"]) for name in LAYERS[1:])
        network = cls(inputs, outputs, width, gates // 4, hidden)
        network.requires_grad_(False)
        for name, weights, biases, step, zero, unit in network._layers(*units[:3]):
            whole, bias, scale = (
                torch.tensor(arrays[f"{name}_{part}"]).double()
                for part in ("weights", "bias", "scale")
            )
            worth = scale * unit / 2**SCALE_BITS
            matrices = (whole * worth[:, None] / step).split([m.shape[1] for m in weights], 1)
            for parameter, matrix in zip(weights, matrices, strict=True):
                parameter.copy_(matrix)
            for parameter in biases:
                parameter.copy_((bias + zero * whole.sum(1)) * worth / len(biases))
        return network.requires_grad_(True)

    def forward(self, batch: Batch) -> tuple[Tensor, Tensor]:
        """The hidden layer and the context at each place."""
        embedded = self.inputs(batch.ids).to(torch.bfloat16 if _HALF else torch.float32)
        with torch.autocast("cpu", torch.bfloat16, enabled=_HALF):
            sides = zip(
                self.lstm(embedded)[0].chunk(2, 2), (batch.before, batch.after), strict=True
            )
            seen = [_pick(torch.cat([embedded, s], 2).flatten(0, 1), at) for s, at in sides]
            kept = nn.functional.dropout(torch.cat(seen, 1), _DROPOUT, torch.is_grad_enabled())
            hidden = self.hidden(kept).relu()
            return hidden, self.context(hidden).float()

    def fits(self, batch: Batch) -> tuple[Tensor, Tensor]:
        """How well each place's choices fit; and its word, then the words of other places."""
        contexts, words = self(batch)[1], self.outputs(batch.choices)
        fits = (words * contexts[:, None]).sum(2)
        return fits, torch.cat([fits[:, :1], contexts @ words[:_STRANGERS, 0].T], 1)

    @torch.no_grad()
    def to_arrays(self, sample: Iterable[Batch]) -> Arrays:
        """Whole numbers, scaled so that the activations of `sample` fill their range."""
        hidden, contexts = (
            torch.cat(parts).float() for parts in zip(*map(self, sample), strict=True)
        )
        hidden_unit = max(1.0, float(np.quantile(hidden.numpy(), 0.99999))) / 255
        context_unit = 2 * max(1.0, float(contexts.abs().max())) / LARGEST_CONTEXT
        (inputs, input_unit), (outputs, output_unit) = self.inputs.rounded(), self.outputs.rounded()
        # Results are rounded down, so each entry of the table stands for the middle of its step.
        tanh = np.tanh((np.arange(-REACH, REACH) + 0.5) / STEPS)
        arrays: Arrays = {
            "inputs": (inputs + 128).numpy().astype(np.uint8),
            "outputs": outputs.numpy().astype(np.int8),
            "units": np.array([input_unit, hidden_unit, context_unit, output_unit]),
            "tanh": np.rint(ONE * tanh).astype(np.int32),
        }
        layers = self._layers(input_unit, hidden_unit, context_unit)
        for name, weights, biases, step, zero, unit in layers:
            matrix = torch.cat(weights, 1).double() * step
            scale = (matrix.abs().amax(1) / LARGEST_WEIGHT / unit * 2**SCALE_BITS).ceil().clamp(1)
            worth = scale * unit / 2**SCALE_BITS
            whole = (matrix / worth[:, None]).round()
            bias = torch.stack(biases).sum(0) + (unit / 2 if name in LAYERS[2:] else 0)
            arrays[f"{name}_weights"] = whole.numpy().astype(np.int8)
            arrays[f"{name}_bias"] = (bias / worth - zero * whole.sum(1)).round().int().numpy()
            arrays[f"{name}_scale"] = scale.int().numpy()
        return arrays

    def _layers(
        self, input_unit: float, hidden_unit: float, context_unit: float
    ) -> Iterator[tuple[str, list[Tensor], list[Tensor], Tensor | float, int, Tensor | float]]:
        """Each stored layer's name, weights and biases; what a step of each input is worth; the
        byte that stands for 0; and what a step of each result is worth."""
        width, memory = self.lstm.input_size, self.lstm.hidden_size
        seen = torch.tensor([input_unit] * width + [1 / 127] * memory)
        # The logistic function of x is (1 + tanh(x / 2)) / 2.
        gates = torch.tensor([2, 2, 1, 2]).repeat_interleave(memory) / STEPS
        for name, parameters in zip(LAYERS, self.lstm.all_weights, strict=False):
            yield name, [*parameters[:2]], [*parameters[2:]], seen, 128, gates
        yield "hidden", [self.hidden.weight], [self.hidden.bias], seen.repeat(2), 128, hidden_unit
        yield "context", [self.context.weight], [self.context.bias], hidden_unit, 0, context_unit


def learn(
    network: Network, batches: Iterable[Batch], steps: int, teacher: Network | None = None
) -> None:
    """Train for `steps` batches, at rates that rise, hold, and fall to nothing."""
    dense = torch.optim.AdamW(network.parameters(), betas=(0.9, 0.98), fused=True)
    for step, batch in enumerate(islice(batches, steps)):
        pace = min(1, (step + 1) / _WARM_UP, 1.5 * (1 - step / steps)) * (_GENTLY if teacher else 1)
        torch.autograd.backward(_loss(network, batch, teacher))
        dense.param_groups[0]["lr"] = pace * _DENSE_RATE
        dense.step()
        dense.zero_grad()
        network.inputs.learn(pace * _INPUT_RATE)
        network.outputs.learn(pace * _OUTPUT_RATE)


def _loss(network: Network, batch: Batch, teacher: Network | None) -> Tensor:
    """The cross-entropy of each word among its rivals, and among the words of other places.

    Where the text cannot say which of two forms is right, the target is shared between them as the
    teacher shares it, or else the network itself.
    """
    priors, right = torch.from_numpy(batch.priors), torch.from_numpy(batch.right)
    rivals, strangers = network.fits(batch)
    among_rivals, among_strangers = (rivals + priors).log_softmax(1), strangers.log_softmax(1)
    with torch.no_grad():
        believed = (teacher.fits(batch)[0] if teacher else rivals) + priors
        target = believed.masked_fill(~right, -torch.inf).softmax(1)
        if teacher:
            target = target.lerp(believed.softmax(1), _TEACHER)
    sure = right.sum(1) == 1
    return -((target * among_rivals).sum() + (sure * among_strangers[:, 0]).sum()) / 1000


def _pick(rows: Tensor, at: Ints) -> Tensor:
    """`rows[at]`, by the way whose gradient is quickest."""
    return rows.index_select(0, torch.from_numpy(at.ravel())).view(*at.shape, rows.shape[1])
