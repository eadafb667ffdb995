"""Choose between the compiled modules and the plain Python that they are compiled from.

A module with a .pxd beside it, which gives its C types, is *hot*. `setup.py` compiles them all
into one library, so that they load together or not at all. They run as plain Python, with the same
results, if that library is missing, broken or older than its sources, or if SPELLER_KERNEL=plain.
"""

import os
import sys
import warnings
import zlib
from collections.abc import Sequence
from functools import cache
from importlib import import_module
from importlib.machinery import ExtensionFileLoader, ModuleSpec
from importlib.util import spec_from_file_location
from pathlib import Path

_ROOT = Path(__file__).parent.parent.parent


def name() -> str:
    """Which kernel is in use: "compiled" or "plain"."""
    return "compiled" if _library() else "plain"


def install() -> None:
    sys.meta_path.insert(0, _Finder())


class _Finder:
    def find_spec(self, module: str, path: Sequence[str] | None, *_: object) -> ModuleSpec | None:
        if not module.startswith("speller.") or not path:
            return None
        source = Path(path[0], module.rpartition(".")[2])
        # A module with a header is written twice, in C and in Python, and is not compiled.
        if not source.with_suffix(".pxd").exists() or source.with_suffix(".h").exists():
            return None
        if not (library := _library()):
            return None
        return spec_from_file_location(module, library, loader=ExtensionFileLoader(module, library))


@cache
def _library() -> str | None:
    if os.environ.get("SPELLER_KERNEL") == "plain":
        return None
    try:
        library = import_module("speller.kernel.compiled")
        for source, checksum in library.SOURCES.items():
            if zlib.crc32((_ROOT / source).read_bytes()) != checksum:
                raise ImportError(f"{source} has changed since it was compiled")
    except (ImportError, OSError, AttributeError) as error:
        warnings.warn(
            f"speller is running without its compiled kernel ({error}), with the same results but "
            "many times slower. Install a C compiler, and then the package again; or set "
            "SPELLER_KERNEL=plain to go without this warning.",
            RuntimeWarning,
            stacklevel=1,
        )
        return None
    return library.__file__
