"""Train the context network on running text, with NumPy alone. Start at `train_network`.

Every word of the text is a free example. The network learns to tell it from random words, and from
the real words that it is confused with. Those that have such rivals are drawn more often.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix

from speller.pack.context import EDGE, LARGEST_ACTIVATION, UNKNOWN_ENDING, WINDOW, endings
from speller.pack.pack import Arrays
from speller.text.case import strip_accents

Floats = NDArray[np.float32]

_BATCH = 1024
_RANDOM_WORDS = 192
_RIVALS = 3
_MOST_ENDINGS = 3000
_DENSE_RATE, _EMBEDDING_RATE = 2e-3, 0.25
# How often an example loses its punctuation, its accents, and each word's identity.
_UNPUNCTUATED, _UNACCENTED, _UNSEEN = 0.3, 0.15, 0.06


@dataclass(frozen=True)
class Shape:
    """The network's size, and how many examples it sees for each word of the text."""

    vocabulary: int = 30_000
    width: int = 40
    hidden: tuple[int, ...] = (128, 64)
    passes: float = 2.0


def train_network(
    texts: Iterable[tuple[Iterable[Sequence[str]], float]],
    rivals: Callable[[str], list[str]],
    shape: Shape,
) -> Arrays:
    """The arrays of a `ContextNetwork`, from sentences of symbols with each text's weight."""
    random = np.random.default_rng(0)
    corpus = _Corpus(texts, rivals, shape.vocabulary)
    network = _Network(len(corpus.names), shape, random)
    steps = max(100, round(shape.passes * len(corpus.text) / _BATCH))
    for step in range(steps):
        pace = min(1.0, (step + 1) / 100, 1.5 * (1 - step / steps))
        network.learn(*corpus.batch(random), pace)
    return network.quantise(corpus, corpus.batch(random)[0])


class _Corpus:
    """The text as numbered types, and for each type its embeddings, rivals and weight."""

    def __init__(
        self,
        texts: Iterable[tuple[Iterable[Sequence[str]], float]],
        rivals: Callable[[str], list[str]],
        vocabulary: int,
    ) -> None:
        numbers = {"": EDGE}
        parts, weights = [np.zeros(WINDOW, np.int32)], [np.zeros(WINDOW, np.float32)]
        for sentences, weight in texts:
            words = (word for sentence in sentences for word in (*sentence, *[""] * WINDOW))
            parts.append(
                np.fromiter((numbers.setdefault(w, len(numbers)) for w in words), np.int32)
            )
            weights.append(np.full(len(parts[-1]), weight, np.float32))
        self.text, weight_at = np.concatenate(parts), np.concatenate(weights)
        types = list(numbers)
        counts = np.bincount(self.text, weight_at, len(types))
        counts[EDGE] = 0
        self._name(types, counts, vocabulary)
        self._pair(numbers, counts, rivals)

        rival_mass = (counts[self.rivals] * (self.rivals != EDGE)).sum(axis=1)
        interest = np.minimum(1, 0.12 + 3 * rival_mass / np.maximum(counts, 1e-9))
        is_word = np.array([word[:1].isalpha() for word in types])
        interest *= np.where(is_word, 1, 0.2) * (counts > 0)
        self.prior = np.log(np.maximum(counts * interest, 1e-9)).astype(np.float32)
        self.prior[EDGE] = -1e4
        self._shares = np.cumsum(interest[self.text] * weight_at, dtype=np.float64)
        self._drawn = np.empty(0, np.int64)
        # The same text with no punctuation, and where each place of the text falls in it.
        stays = is_word | np.array([word[:1] in ("", "<") for word in types])
        self._bare_text = self.text[stays[self.text]]
        self._bare_place = np.cumsum(stays[self.text], dtype=np.int32) - 1
        self._stays = stays
        self._unaccented = np.array([numbers.get(strip_accents(w), n) for w, n in numbers.items()])
        rare = counts[self._unaccented] < counts / 100
        self._unaccented[rare] = np.flatnonzero(rare)  # a non-word is corrected before it is read

    def _name(self, types: list[str], counts: NDArray[Any], vocabulary: int) -> None:
        """Give each type a row for itself if it is common, and a row for its ending."""
        order = np.argsort(-counts, kind="stable")
        common = [types[n] for n in order[:vocabulary] if counts[n] > 0]
        tails = Counter(key for word in types[1:] for key in endings(word))
        keys = [key for key, count in tails.most_common(_MOST_ENDINGS) if count >= 10]
        self.names = ["", "~", *keys, *common]
        rows = {name: row for row, name in enumerate(self.names)}
        # Row 0 of `own` is the edge; `len(names)` is a blank for a word known only by its ending.
        self.blank = len(self.names)
        self.own = np.array([rows.get(word, self.blank) for word in types])
        self.ending = np.array(
            [next((rows[k] for k in endings(w) if k in rows), UNKNOWN_ENDING) for w in types]
        )

    def _pair(
        self, numbers: dict[str, int], counts: NDArray[Any], rivals: Callable[[str], list[str]]
    ) -> None:
        found: dict[int, set[int]] = {}
        for word, number in numbers.items():
            for other in rivals(word) if counts[number] >= 2 and word[0].isalpha() else ():
                if other in numbers:
                    found.setdefault(number, set()).add(numbers[other])
                    found.setdefault(numbers[other], set()).add(number)
        self.rivals = np.full((len(numbers), _RIVALS), EDGE)
        for number, others in found.items():
            commonest = sorted(others, key=lambda other: (-counts[other], other))[:_RIVALS]
            self.rivals[number, : len(commonest)] = commonest

    def batch(self, random: np.random.Generator) -> tuple[NDArray[Any], NDArray[Any], Floats]:
        """The rows of the words around each example, those of its word and rivals, and priors."""
        if not len(self._drawn):
            marks = np.sort(random.random(512 * _BATCH)) * self._shares[-1]
            self._drawn = random.permutation(np.searchsorted(self._shares, marks, side="right"))
        places, self._drawn = self._drawn[:_BATCH], self._drawn[_BATCH:]
        words = self.text[places]
        steps = np.r_[-WINDOW:0, 1 : WINDOW + 1]
        around = self.text[places[:, None] + steps]
        bare = (random.random(_BATCH) < _UNPUNCTUATED) & self._stays[words]
        around[bare] = self._bare_text[self._bare_place[places[bare], None] + steps]
        careless = random.random(_BATCH) < _UNACCENTED
        around[careless] = self._unaccented[around[careless]]
        choices = np.column_stack([words, self.rivals[words]])
        around_rows = self._rows(around, (random.random(around.shape) < _UNSEEN) & (around != EDGE))
        return around_rows, self._rows(choices, False), self.prior[choices]

    def _rows(self, types: NDArray[Any], hidden: Any) -> NDArray[Any]:
        return np.stack([np.where(hidden, self.blank, self.own[types]), self.ending[types]])


class _Table:
    """Embeddings, each the sum of a word's row and its ending's, trained by Adagrad."""

    def __init__(self, rows: int, width: int, random: np.random.Generator) -> None:
        self.values = random.normal(0, 0.05, (rows + 1, width)).astype(np.float32)
        self._squares = np.full(rows + 1, 0.1, np.float32)

    def __getitem__(self, rows: NDArray[Any]) -> Floats:
        sums: Floats = self.values.take(rows[0], axis=0) + self.values.take(rows[1], axis=0)
        return sums

    def learn(self, rows: NDArray[Any], gradient: Floats, pace: float) -> None:
        count = rows[0].size
        touched, where = np.unique(rows.reshape(2, count).T, return_inverse=True)
        parts = (np.ones(2 * count, np.float32), where.ravel(), np.arange(0, 2 * count + 1, 2))
        summed = csr_matrix(parts, (count, len(touched))).T @ gradient.reshape(count, -1)
        self._squares[touched] += np.einsum("ij,ij->i", summed, summed) / summed.shape[1]
        summed *= (pace * _EMBEDDING_RATE / np.sqrt(self._squares[touched]))[:, None]
        self.values[touched] -= summed

    def quantise(self, corpus: _Corpus) -> tuple[NDArray[np.int8], float]:
        """A row of bytes for each name, and what one step of a byte is worth."""
        table = self.values[:-1] + self.values[corpus.blank]
        common = corpus.own != corpus.blank
        table[corpus.own[common]] = self[np.stack([corpus.own[common], corpus.ending[common]])]
        unit = float(np.quantile(np.abs(table), 0.9999)) / 127
        return np.clip(np.rint(table / unit), -127, 127).astype(np.int8), unit


class _Network:
    def __init__(self, rows: int, shape: Shape, random: np.random.Generator) -> None:
        self.inputs, self.outputs = (_Table(rows, shape.width, random) for _ in range(2))
        sizes = (2 * WINDOW * shape.width, *shape.hidden, shape.width)
        self.weights = [
            random.normal(0, math.sqrt(2 / a), (a, b)).astype(np.float32)
            for a, b in pairwise(sizes)
        ]
        self.biases = [np.zeros(size, np.float32) for size in sizes[1:]]
        self._moments = [np.zeros((2, *p.shape), np.float32) for p in self.weights + self.biases]

    def forward(self, around: NDArray[Any]) -> list[Floats]:
        layers = [self.inputs[around].reshape(around.shape[1], -1)]
        for weights, bias in zip(self.weights, self.biases, strict=True):
            sums = layers[-1] @ weights + bias
            layers.append(sums if bias is self.biases[-1] else np.maximum(sums, 0, out=sums))
        return layers

    def learn(
        self, around: NDArray[Any], choices: NDArray[Any], prior: Floats, pace: float
    ) -> None:
        *layers, contexts = self.forward(around)
        words = self.outputs[choices]
        strangers = words[:_RANDOM_WORDS, 0]
        fits = np.einsum("ijk,ik->ij", words, contexts)
        among_rivals = _softmax_error(fits + prior)
        among_all = 0.5 * _softmax_error(np.column_stack([fits[:, 0], contexts @ strangers.T]))
        among_rivals *= 2
        among_rivals[:, 0] += among_all[:, 0]
        error = np.einsum("ij,ijk->ik", among_rivals, words) + among_all[:, 1:] @ strangers
        word_errors = among_rivals[:, :, None] * contexts[:, None]
        word_errors[:_RANDOM_WORDS, 0] += among_all[:, 1:].T @ contexts
        self.outputs.learn(choices, word_errors, pace)

        weight_errors, bias_errors = [], []
        for values, weights in zip(layers[::-1], self.weights[::-1], strict=True):
            weight_errors.append(values.T @ error)
            bias_errors.append(error.sum(axis=0))
            error = error @ weights.T
            if values is not layers[0]:
                error *= values > 0
        self.inputs.learn(around, error, pace)
        errors = weight_errors[::-1] + bias_errors[::-1]
        for values, error, (mean, square) in zip(
            self.weights + self.biases, errors, self._moments, strict=True
        ):  # Adam
            mean += 0.1 * (error - mean)
            square += 0.01 * (error * error + 1e-12 - square)
            mean[np.abs(mean) < 1e-20] = 0  # dead units would decay into slow subnormal numbers
            values -= pace * _DENSE_RATE * mean / np.sqrt(square)

    def quantise(self, corpus: _Corpus, sample: NDArray[Any]) -> Arrays:
        """Integer weights, scaled so that sums fit in 32 bits and `sample`'s activations in 12."""
        arrays: Arrays = {"names": np.frombuffer("\n".join(corpus.names).encode(), np.uint8)}
        arrays["inputs"], unit = self.inputs.quantise(corpus)
        arrays["outputs"], output_unit = self.outputs.quantise(corpus)
        shifts = []
        for i, values in enumerate(self.forward(sample)[1:]):
            step = float(np.abs(self.weights[i]).max()) / 1023
            arrays[f"weights{i}"] = np.rint(self.weights[i].T / step).astype(np.int16, order="C")
            unit *= step
            arrays[f"bias{i}"] = np.rint(self.biases[i] / unit).astype(np.int32)
            largest = max(1.0, float(np.abs(values).max()) / unit / LARGEST_ACTIVATION)
            shifts.append(math.ceil(math.log2(largest)))
            unit *= 2 ** shifts[-1]
        arrays["shifts"] = np.array(shifts)
        arrays["unit"] = np.array(unit * output_unit / math.log(10))
        return arrays


def _softmax_error(scores: Floats) -> Floats:
    """The gradient of the cross-entropy when each row's first column is the right one."""
    shares: Floats = np.exp(np.maximum(scores - scores.max(axis=1, keepdims=True), -30))
    shares /= shares.sum(axis=1, keepdims=True)
    shares[:, 0] -= 1
    return shares
