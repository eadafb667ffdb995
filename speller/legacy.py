"""The modules that release 0.1.0's docs and pickles name, forwarded to where they are now."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "speller.noise": "speller.training.noise",
    "speller.pack.estimator": "speller.training.ngrams.estimator",
    "speller.pack.lexicon_builder": "speller.training.lexicon",
    "speller.pack.smoothing": "speller.training.ngrams.smoothing",
}


class _Forwarder:
    """Finds and loads an old name, after the usual finders have failed to."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MOVED else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """Python's own empty module will do, since it is replaced at once."""

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(MOVED[module.__name__])


def install() -> None:
    sys.meta_path.append(_Forwarder())
