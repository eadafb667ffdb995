"""Say which extra to install when a feature's library is missing."""

from importlib.util import find_spec

from speller.errors import SpellerError


class MissingLibraryError(SpellerError, ImportError):
    """An optional library is not installed."""


def require(extra: str, *modules: str) -> None:
    """Raise unless all the `modules`, which `extra` installs, can be imported."""
    for module in modules:
        if find_spec(module) is None:
            raise MissingLibraryError(
                f"this needs {module}; install the {extra} extra, "
                f'with pip install ".[{extra}]" in the project\'s folder'
            )
