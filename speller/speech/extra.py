"""The libraries of the `speech` extra, which `require` imports at the moment of use."""

from importlib import import_module
from typing import Any

from speller.errors import SpellerError


class MissingExtraError(SpellerError, ImportError):
    """A library of the `speech` extra is not installed."""


def require(library: str, *, extra: str = "speech") -> Any:
    """The module called `library`, or an error that says what to install."""
    try:
        return import_module(library)
    except (ImportError, OSError) as error:  # OSError: its shared library did not load.
        raise MissingExtraError(
            f"this needs {library}, which could not be imported ({error}). Install the {extra} "
            f'extra: pip install ".[{extra}]" in a clone of gpm-speller'
        ) from error
