"""Train the sentence reader on running text, or teach a stored one from a user's.

Start at `train_reader` or `tune_reader`. Both need PyTorch, which is in the `train` extra and is
imported only when they are called.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from importlib.util import find_spec
from itertools import islice

import numpy as np

from speller import extras
from speller.errors import InputError
from speller.pack.pack import Arrays
from speller.pack.reader import SentenceReader
from speller.pack.reader_arrays import PRIOR_UNIT, checked_names
from speller.training.reader_examples import LENGTH, Examples, Grammar, Rivals, Text

__all__ = ["SHAPES", "ReaderShape", "Text", "can_train", "train_reader", "tune_reader"]


@dataclass(frozen=True)
class ReaderShape:
    """A reader's size, and how many tokens it reads in training.

    `width` and `hidden` are multiples of 32, and `memory`, the units of each LSTM, of 8.
    """

    vocabulary: int
    tokens: int
    width: int = 64
    memory: int = 128
    hidden: int = 192
    rows: int = 64
    """Of text, in a batch."""


SHAPES = {
    "pt-BR": ReaderShape(vocabulary=30_000, tokens=70_000_000),
    "es-MX": ReaderShape(vocabulary=15_000, tokens=40_000_000),
    "gl": ReaderShape(vocabulary=6000, tokens=12_000_000, memory=96, hidden=128),
}

_ROWS_IN_TUNING = 32
_PASSES_IN_TUNING, _MOST_TOKENS_IN_TUNING, _MOST_NEW_WORDS = 5, 8_000_000, 3000


def can_train() -> bool:
    """Whether the `train` extra is installed."""
    return find_spec("torch") is not None


def train_reader(
    texts: Iterable[Text], rivals: Rivals, shape: ReaderShape, *, grammar: Grammar | None = None
) -> Arrays:
    """The arrays of a `SentenceReader` that tells each word of `texts` from its `rivals`.

    `grammar` gives the forms that a word takes with an accent that depends on grammar.
    """
    extras.require("train", "torch")
    from speller.training import reader_network

    examples = _examples(texts, rivals, grammar)
    names = examples.names(shape.vocabulary)
    batches = examples.batches(names, shape.rows, np.random.default_rng(0))
    steps = max(1, shape.tokens // (shape.rows * LENGTH))
    with reader_network.repeatably():
        network = reader_network.Network.new(names, shape.width, shape.memory, shape.hidden)
        reader_network.learn(network, batches, steps)
        return _named(network.to_arrays(islice(batches, 8)), names, examples)


def tune_reader(
    arrays: Arrays,
    sentences: Iterable[Sequence[str]],
    rivals: Rivals,
    *,
    grammar: Grammar | None = None,
) -> Arrays:
    """A stored reader, taught from users' corrected `sentences` of symbols.

    The stored reader stays at hand as a teacher, so that what the sentences do not show is not
    forgotten, and it alone says where the accents of `grammar` go.
    """
    extras.require("train", "torch")
    from speller.training import reader_network

    names, stored = checked_names(arrays), SentenceReader(arrays)
    usual = {
        name: 10 ** stored.prior(row) for row, name in enumerate(names) if name[:1] not in "~^"
    }
    examples = _examples([Text(sentences, edited=False)], rivals, grammar, usual)
    commonest = examples.commonest(len(names) + _MOST_NEW_WORDS)
    names += [word for word in commonest if not stored.knows(word)][:_MOST_NEW_WORDS]
    rows = [stored.id(name) for name in names]  # a new word starts as its ending
    batches = examples.batches(names, _ROWS_IN_TUNING, np.random.default_rng(0))
    tokens = min(_PASSES_IN_TUNING * len(examples), _MOST_TOKENS_IN_TUNING)
    with reader_network.repeatably():
        network, teacher = (reader_network.Network.stored(arrays, rows) for _ in range(2))
        reader_network.learn(network, batches, tokens // (_ROWS_IN_TUNING * LENGTH), teacher)
        return _named(network.to_arrays(islice(batches, 16)), names, examples)


def _examples(
    texts: Iterable[Text],
    rivals: Rivals,
    grammar: Grammar | None,
    usual: dict[str, float] | None = None,
) -> Examples:
    examples = Examples(texts, rivals, grammar or {}, usual)
    if not len(examples):
        raise InputError("the text holds no words to learn from")
    return examples


def _named(arrays: Arrays, names: list[str], examples: Examples) -> Arrays:
    priors = np.rint(np.log10(examples.shares(names)) / PRIOR_UNIT).astype(np.int16)
    return {**arrays, "names": np.frombuffer("\n".join(names).encode(), np.uint8), "priors": priors}
