"""Import things at the moment of use, and say which extra to install if a library is missing."""

from collections.abc import Callable, Mapping
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from speller.errors import SpellerError


class MissingExtraError(SpellerError, ImportError):
    """A library of an extra is not installed."""


def require(extra: str, *modules: str) -> None:
    """Raise unless all the `modules`, which `extra` installs, are there. None is imported."""
    for module in modules:
        if find_spec(module) is None:
            raise _missing(extra, module)


def load(extra: str, module: str) -> Any:
    """Import a `module` that `extra` installs."""
    try:
        return import_module(module)
    except (ImportError, OSError) as error:  # OSError: its shared library did not load.
        raise _missing(extra, f"{module}, which could not be imported ({error})") from error


def lazy_names(package: str, homes: Mapping[str, str]) -> Callable[[str], Any]:
    """A `__getattr__` for `package`, which imports each name from the module that is its home."""

    def find(name: str) -> Any:
        if name not in homes:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        return getattr(import_module(f"{package}.{homes[name]}"), name)

    return find


def _missing(extra: str, what: str) -> MissingExtraError:
    return MissingExtraError(
        f"this needs {what}; install the {extra} extra, "
        f'with pip install ".[{extra}]" in the project\'s folder'
    )
