"""Match the name of a column or a field, as the user typed it, with those that a file has."""

import re
import unicodedata
from collections.abc import Iterable, Sequence

_MAX_LISTED = 12
_MAX_NAME_LENGTH = 200
_IGNORED = re.compile(r"[\s_\-\u0300-\u036f\u200b\ufeff]+")


def find_name(wanted: str, names: Sequence[str]) -> list[int]:
    """Where `wanted` is in `names`: as typed, or else apart from case, accents and spacing."""
    if wanted in names:
        return [index for index, name in enumerate(names) if name == wanted]
    key = _loose(wanted)
    return [index for index, name in enumerate(names) if key and _loose(name) == key]


def position_in(name: str) -> int | None:
    """The position, counted from 1, that `name` gives if it is a number."""
    return int(name) or None if name.isdecimal() and len(name) < 6 else None


def list_names(names: Iterable[str]) -> str:
    """The names for a message, cut short if they are many or long."""
    shown = [repr(name.strip()[:40]) for name in names if name.strip()]
    return ", ".join(shown[:_MAX_LISTED] + ["..."] * (len(shown) > _MAX_LISTED)) or "no names"


def _loose(name: str) -> str:
    return _IGNORED.sub("", unicodedata.normalize("NFD", name[:_MAX_NAME_LENGTH])).casefold()
