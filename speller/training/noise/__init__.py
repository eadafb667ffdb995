"""Generate spelling errors in clean text, to train a selector where labelled errors are scarce.

Each sentence gets a writer, drawn from `WRITERS`, whose rates say how often each kind of error
strikes a word that it can strike. The kinds draw on the pack: its keyboard, its spelling rules, its
confusions and its chat forms. Start at `add_errors`.
"""

import os
from collections.abc import Iterable, Iterator

from speller.pack.pack import Pack
from speller.text.inputs import several
from speller.training.noise.chance import Chance
from speller.training.noise.sentences import NoisySentence, Typist
from speller.training.noise.writers import WRITERS, Writer

__all__ = ["WRITERS", "NoisySentence", "Writer", "add_errors"]


def add_errors(
    sentences: Iterable[str], language: str | os.PathLike[str] = "pt-BR", *, seed: int = 0
) -> Iterator[NoisySentence]:
    """Each clean sentence with generated errors. The same seed gives the same errors."""
    return map(Typist(Pack.open(language), Chance(seed)).sentence, several(sentences))
