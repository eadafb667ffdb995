"""The table of methods. Each is imported when it is first asked for.

A method's class is a `Method`, made as `cls(pack, slang=..., learnt=...)`. One that learns from
labels has a trainer, `learn(pack, sentences) -> Arrays`. What that returns comes back as `learnt`,
and a pack keeps it as `<name>.npz`; `learnt` is None for the other methods.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from pkgutil import resolve_name
from typing import TYPE_CHECKING, NamedTuple

from speller.errors import OptionError
from speller.methods.protocol import Labelled, Method

if TYPE_CHECKING:
    from speller.pack.pack import Arrays, Pack


class _Row(NamedTuple):
    """A trainer is plugged in by name, so that no method depends on `speller.training`."""

    method: str
    trainer: str = ""
    grammar: bool = False


_TABLE = {
    "boosted": _Row(
        "speller.methods.boosted.method:Boosted", "speller.training.selector:learn", grammar=True
    ),
    "gpm-ml": _Row("speller.methods.paper.gpm_ml:GpmMl", "speller.training.cart:learn"),
    "gpm": _Row("speller.methods.paper.gpm:Gpm"),
    "soundex": _Row("speller.methods.paper.soundex:RulesAndSoundex"),
    "frequency": _Row("speller.methods.paper.frequency:Frequency"),
}
METHODS = tuple(_TABLE)


def learns(name: str) -> bool:
    return bool(_row(name).trainer)


def learn(name: str, pack: Pack, sentences: Sequence[Labelled]) -> Arrays:
    learnt: Arrays = resolve_name(_row(name).trainer)(pack, sentences)
    return learnt


def make(
    name: str, pack: Pack, *, slang: bool, learnt: Arrays | None, grammar: bool = False
) -> Method:
    maker: Callable[..., Method] = resolve_name(_row(name).method)
    if grammar:
        if not _row(name).grammar:
            raise OptionError(f"grammar needs the method boosted, not {name}")
        maker = partial(maker, grammar=True)
    pack.open_parts()
    if learnt is not None or not learns(name):
        return maker(pack, slang=slang, learnt=learnt)
    with pack.reading(f"{name}.npz"):
        return maker(pack, slang=slang, learnt=pack.arrays(f"{name}.npz"))


def _row(name: str) -> _Row:
    if name not in _TABLE:
        raise OptionError(f"method must be one of {', '.join(METHODS)}, not {name!r}")
    return _TABLE[name]
