"""Fit the acoustic model's network to labelled frames, with PyTorch. Start with `fit`."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from speller import extras
from speller.speech.acoustics.features import BANDS, Frames
from speller.speech.acoustics.model import CONTEXT, LAYERS, AcousticModel
from speller.speech.acoustics.phones import nearest
from speller.speech.acoustics.search import STATES
from speller.speech.learning.distortion import distort
from speller.speech.learning.examples import Example, Targets, inventory

_WIDTH = 256
_CHUNK, _BATCH = 100, 16
_UNLABELLED = -100
_DROPOUT = 0.1


def fit(
    examples: Sequence[Example],
    *,
    passes: int,
    start: AcousticModel | None = None,
    seed: int = 0,
    on_pass: Callable[[], object] = lambda: None,
) -> AcousticModel:
    """A model of the aligned `examples`. It goes on from `start`, or is new."""
    torch = require_torch()
    phones = inventory(examples)
    labelled = [(example, example.targets(phones)) for example in examples if example.spans]
    random = np.random.default_rng(seed)
    counts = np.ones(STATES * len(phones))
    # Twice as fast where the processor has it, and far slower where it has not.
    has_bfloat16 = getattr(torch.cpu, "_is_avx512_bf16_supported", bool)()
    with torch.random.fork_rng(devices=[]):
        torch.manual_seed(seed)
        network = _network(torch, len(start.biases[0]) if start else _WIDTH, len(counts))
        optimiser = torch.optim.AdamW(network.parameters(), weight_decay=0.05)
        for done in range(passes):
            inputs, targets = _chunks(labelled, random)
            counts += np.bincount(targets[targets >= 0], minlength=len(counts))
            if start and not done:
                _copy(torch, start, phones, network, torch.from_numpy(inputs[: 8 * _BATCH]))
            for first in range(0, len(inputs), _BATCH):
                progress = (done + first / len(inputs)) / passes
                rate = (1.5e-3 if start else 3e-3) * min(0.05 + 15 * progress, 1 - progress)
                optimiser.param_groups[0]["lr"] = rate
                with torch.autocast("cpu", enabled=has_bfloat16):
                    outputs = network(torch.from_numpy(inputs[first : first + _BATCH]))
                wanted = torch.from_numpy(targets[first : first + _BATCH])
                optimiser.zero_grad()
                torch.nn.functional.cross_entropy(outputs.float(), wanted).backward()
                optimiser.step()
            on_pass()
    return _export(torch, network, phones, np.log(counts / counts.sum()).astype(np.float32))


def require_torch() -> Any:
    """PyTorch, or an error that says what to install."""
    return extras.load("train", "torch")


def _chunks(
    labelled: Sequence[tuple[Example, Targets]], random: np.random.Generator
) -> tuple[Frames, Targets]:
    """One pass's worth of distorted recordings, joined end to end, cut evenly and shuffled."""
    repeats = [int(example.weight + random.random()) for example, _ in labelled]
    order = random.permutation(np.repeat(np.arange(len(labelled)), repeats))
    heard = [distort(*labelled[index], random) for index in order]
    features, targets = (np.concatenate(parts) for parts in zip(*heard, strict=True))
    spare = -len(targets) % _CHUNK
    features = np.pad(features, ((CONTEXT, CONTEXT + spare), (0, 0)), mode="edge")
    targets = np.pad(targets, (0, spare), constant_values=_UNLABELLED).reshape(-1, _CHUNK)
    inputs = sliding_window_view(features, _CHUNK + 2 * CONTEXT, axis=0)[::_CHUNK]
    order = random.permutation(len(targets))
    return np.ascontiguousarray(inputs[order]), targets[order]


def _network(torch: Any, width: int, outputs: int) -> Any:
    nn = torch.nn
    blocks = [
        nn.Sequential(
            nn.Conv1d(width if depth else BANDS, width, taps, dilation=gap),
            nn.BatchNorm1d(width),
            nn.ReLU(),
            nn.Dropout1d(_DROPOUT if depth else 0),
        )
        for depth, (taps, gap) in enumerate(LAYERS[:-1])
    ]
    return nn.Sequential(*blocks, nn.Conv1d(width, outputs, 1))


def _copy(
    torch: Any, start: AcousticModel, phones: tuple[str, ...], network: Any, inputs: Any
) -> None:
    """Make `network` compute what `start` does, each new phone as its nearest."""
    firsts = [STATES * start.phones.index(nearest(phone, start.phones)[0]) for phone in phones]
    states = np.add.outer(firsts, range(STATES)).ravel()
    *blocks, last = network
    with torch.no_grad():
        for (layer, norm, *_), weights, biases in zip(
            blocks, start.weights, start.biases, strict=False
        ):
            layer.weight.copy_(torch.from_numpy(weights.T))
            layer.bias.copy_(torch.from_numpy(biases))
            inputs = layer(inputs)
            norm.running_var, norm.running_mean = torch.var_mean(inputs, dim=(0, 2))
            norm.weight.copy_((norm.running_var + norm.eps).sqrt())
            norm.bias.copy_(norm.running_mean)
            inputs = inputs.relu()
        last.weight.copy_(torch.from_numpy(start.weights[-1].T[states]))
        last.bias.copy_(torch.from_numpy(start.biases[-1][states]))


def _export(torch: Any, network: Any, phones: tuple[str, ...], log_priors: Frames) -> AcousticModel:
    *blocks, last = network.eval()
    layers = [*(torch.nn.utils.fuse_conv_bn_eval(*block[:2]) for block in blocks), last]
    weights = [np.ascontiguousarray(layer.weight.detach().numpy().T) for layer in layers]
    biases = [layer.bias.detach().numpy() for layer in layers]
    return AcousticModel(phones, weights, biases, log_priors)
