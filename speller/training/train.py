"""Fit a selector on the user's labelled corpus."""

from collections.abc import Iterable
from pathlib import Path

from speller import methods
from speller.errors import InputError, OptionError
from speller.evaluation import corpus_digest
from speller.methods.protocol import Labelled
from speller.pack.pack import Pack
from speller.training.parts import write_selector
from speller.training.staging import StrPath, seal_layer, staged


def train(
    sentences: Iterable[Labelled],
    output: StrPath,
    *,
    language: StrPath = "pt-BR",
    method: str = "boosted",
) -> Path:
    """Write a layer over the pack of `language` whose selector is fitted on `sentences`.

    Each sentence has `tokens` and `gold`, as those of `speller.evaluation.read_corpus` do. They
    take the place of the labelled text that the base was trained on.
    """
    if not methods.learns(method):
        raise OptionError(f"{method} learns nothing from labels; train boosted or gpm-ml")
    base, corpus = Pack.open(language), list(sentences)
    for number, sentence in enumerate(corpus, 1):
        if len(sentence.tokens) != len(sentence.gold):
            raise InputError(f"sentence {number} has tokens and gold of different lengths")
    if all(list(sentence.tokens) == list(sentence.gold) for sentence in corpus):
        raise InputError("no sentence has a correction to learn from; for plain text, use adapt")
    with staged(output, base) as folder:
        write_selector(base, method, corpus, folder)
        seal_layer(folder, base, "the user's labelled corpus", [corpus_digest(corpus)])
    return Path(output)
