"""The options of a `Speller` as a spaCy pipeline stores them.

spaCy's config.cfg gives its own meaning to `$`, `#`, `=` and `@`, so a setting that holds one
goes there `quoted`. The component's own file holds all the options as plain JSON.
"""

import inspect
import json
import re
from collections.abc import Mapping
from typing import Any
from urllib.parse import quote, unquote

from speller import Speller

# `make_component` takes the first release's settings by position too, so they stay in front.
_FIRST = ("language", "method", "min_confidence", "slang", "keep", "add", "replace", "protect")
NAMES = tuple(dict.fromkeys([*_FIRST, *inspect.signature(Speller).parameters]))

_PREFIX = "json:"
_PLAIN_PAIR_PART = re.compile(r"[^\W\d_]+(?:[ -][^\W\d_]+)*")
_FLAGS = {"a": re.ASCII, "i": re.IGNORECASE, "m": re.MULTILINE, "s": re.DOTALL, "x": re.VERBOSE}


def quoted(value: object) -> object:
    """`value`, or a form of it that comes back from config.cfg unchanged."""
    text = json.dumps(value)
    parts = [*value, *value.values()] if isinstance(value, dict) else ()
    if "$" in text or not all(_PLAIN_PAIR_PART.fullmatch(part) for part in parts):
        return _PREFIX + quote(text, safe="")
    return value


def given(settings: Mapping[str, Any]) -> dict[str, Any]:
    """The settings that are set, as `Speller` takes them."""
    options = {name: _unquoted(value) for name, value in settings.items() if value is not None}
    if isinstance(pairs := options.get("replace"), (list, tuple)) and all(
        isinstance(pair, (list, tuple)) and len(pair) == 2 for pair in pairs
    ):
        options["replace"] = dict(pairs)
    return options


def dumps(speller: Speller) -> bytes:
    options = {"language": speller._reference(), **speller._options}
    return json.dumps(dict(sorted(options.items())), indent=1, default=_pattern_text).encode()


def undoubled(value: Any) -> Any:
    """A setting that release 0.1.0 left in config.cfg alone, which doubled each `$` in it."""
    if isinstance(value, Mapping):
        return {key: undoubled(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(undoubled, value))
    return value.replace("$$", "$") if isinstance(value, str) else value


def _unquoted(value: object) -> object:
    if isinstance(value, str) and value.startswith(_PREFIX):
        return json.loads(unquote(value.removeprefix(_PREFIX)))
    return value


def _pattern_text(pattern: re.Pattern[str]) -> str:
    flags = "".join(letter for letter, flag in _FLAGS.items() if pattern.flags & flag)
    return f"(?{flags}){pattern.pattern}" if flags else pattern.pattern
