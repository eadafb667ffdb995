"""Spelling correction for user-generated text, by sound, keyboard and context.

Start with `Speller`. Names are imported on first use, so `speller.phonetics` loads nothing else.
"""

from typing import TYPE_CHECKING

from speller import extras, kernel, legacy
from speller.errors import InputError, InputWarning, OptionError, PackError, SpellerError
from speller.version import __version__

if TYPE_CHECKING:
    from speller.corrector import Speller
    from speller.methods import METHODS
    from speller.results import Correction, Explanation, Suggestion
    from speller.training.adapt import adapt
    from speller.training.build import build
    from speller.training.noise import add_errors
    from speller.training.train import train

__all__ = [
    "METHODS",
    "Correction",
    "Explanation",
    "InputError",
    "InputWarning",
    "OptionError",
    "PackError",
    "Speller",
    "SpellerError",
    "Suggestion",
    "__version__",
    "adapt",
    "add_errors",
    "build",
    "train",
]

_HOMES = {
    "METHODS": "methods",
    "Correction": "results",
    "Explanation": "results",
    "Speller": "corrector",
    "Suggestion": "results",
    "adapt": "training.adapt",
    "add_errors": "training.noise",
    "build": "training.build",
    "train": "training.train",
}

kernel.install()
legacy.install()
__getattr__ = extras.lazy_names(__name__, _HOMES)


def __dir__() -> list[str]:
    return __all__
