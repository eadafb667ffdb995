"""The table of methods. Each is imported when it is first asked for.

A method's class is a `Method`, made as `cls(pack, slang=..., learnt=...)`. One that learns from
labels also has a static `learn(pack, sentences) -> Arrays`. What that returns comes back as
`learnt`, and a pack keeps it as `<name>.npz`; `learnt` is None for the other methods.
"""

from collections.abc import Sequence
from importlib import import_module
from typing import Any

from speller.errors import OptionError
from speller.method import Labelled, Method
from speller.pack.pack import Arrays, Pack

_CLASSES = {
    "boosted": "speller.selection.boosted:Boosted",
    "gpm-ml": "speller.selection.gpm_ml:GpmMl",
    "gpm": "speller.baselines.gpm:Gpm",
    "soundex": "speller.baselines.soundex:RulesAndSoundex",
    "frequency": "speller.baselines.frequency:Frequency",
}
METHODS = tuple(_CLASSES)


def learns(name: str) -> bool:
    return hasattr(_class(name), "learn")


def learn(name: str, pack: Pack, sentences: Sequence[Labelled]) -> Arrays:
    learnt: Arrays = _class(name).learn(pack, sentences)
    return learnt


def make(name: str, pack: Pack, *, slang: bool, learnt: Arrays | None) -> Method:
    if learnt is None and learns(name):
        learnt = pack.arrays(f"{name}.npz")
    method: Method = _class(name)(pack, slang=slang, learnt=learnt)
    return method


def _class(name: str) -> Any:
    if name not in _CLASSES:
        raise OptionError(f"method must be one of {', '.join(METHODS)}, not {name!r}")
    module, _, attribute = _CLASSES[name].partition(":")
    return getattr(import_module(module), attribute)
