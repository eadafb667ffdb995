"""Speech: the commands that listen to recordings. They need the `speech` extra.

Audio is a path, or `(samples, rate)` with float samples. Names are imported on first use.
"""

from importlib import import_module
from typing import Any

from speller.speech.extra import MissingExtraError

__all__ = [
    "MissingExtraError",
]

_HOMES: dict[str, str] = {}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
