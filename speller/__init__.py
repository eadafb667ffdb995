"""Spelling correction for user-generated text, by sound, keyboard and context.

Start with `Speller`. Names are imported on first use, so `speller.phonetics` loads nothing else.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from speller.errors import InputError, OptionError, PackError, SpellerError
from speller.version import __version__

if TYPE_CHECKING:
    from speller.corrector import Speller
    from speller.custom.adapt import adapt
    from speller.custom.build import build
    from speller.custom.train import train
    from speller.methods import METHODS
    from speller.noise import add_errors
    from speller.results import Correction, Explanation, Suggestion

__all__ = [
    "METHODS",
    "Correction",
    "Explanation",
    "InputError",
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
    "adapt": "custom.adapt",
    "add_errors": "noise",
    "build": "custom.build",
    "train": "custom.train",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
