"""A pack's trigram model, queried through KenLM. Start at `NgramModel.score`.

Probabilities are log10. The words are the `symbol`s of `speller.text.tokens`.
"""

from __future__ import annotations

import os
from pathlib import Path

import kenlm

from speller.errors import PackError
from speller.pack.native import openable

__all__ = ["ARPA", "BINARY", "END", "START", "UNKNOWN", "NgramModel"]

START, END, UNKNOWN = "<s>", "</s>", "<unk>"
BINARY, ARPA = "ngrams.klm", "ngrams.arpa"


class NgramModel:
    """The model in a KenLM binary or an ARPA file, or in a folder that holds one of the two.

    A binary is memory-mapped and read as it is used. Every word that the model lacks scores as
    `<unk>`, which is the chance of *some* unknown word: far above that of any one rare word.
    """

    def __init__(self, path: Path) -> None:
        path = Path(path)
        if path.is_dir():
            path /= ARPA if (path / ARPA).exists() and not (path / BINARY).exists() else BINARY
        config = kenlm.Config()
        config.load_method = kenlm.LoadMethod.LAZY
        config.arpa_complain = kenlm.ARPALoadComplain.NONE
        config.show_progress = False
        try:
            self._model = kenlm.Model(os.fsencode(openable(path, self)), config)
        # KenLM quotes the bytes that it could not read, and its wrapper may fail to decode them.
        except (OSError, UnicodeError, MemoryError) as error:
            raise PackError(
                f"The language model {path} is missing or damaged. "
                "Reinstall the package, or build the pack again."
            ) from error
        self.path = path
        self.raw_score = self._model.score
        """KenLM's own function, for the hottest loops: `raw_score(window, False, False)`."""

    def score(self, window: str) -> float:
        """The probability of symbols joined by spaces. No sentence mark is added.

        `<s>` may open the window, at no cost, and `</s>` may close it.
        """
        return self.raw_score(window, False, False)  # type: ignore[no-any-return]

    def unigram(self, word: str) -> float:
        """The probability of `word` with no context."""
        return self.score(word)

    def trigram(self, first: str, second: str, word: str) -> float:
        """The probability of `word` after the other two. Either may be "" for a shorter context."""
        context = f"{first} {second}"
        return self.score(f"{context} {word}") - self.score(context)

    def __contains__(self, word: str) -> bool:
        try:
            return word in self._model
        except UnicodeEncodeError:  # a lone surrogate
            return False

    def __reduce__(self) -> tuple[type[NgramModel], tuple[Path]]:
        """A worker process opens the file again."""
        return type(self), (self.path,)
