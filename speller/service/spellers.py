"""The spellers behind the service: the default one, and those that requests' options ask for."""

import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from starlette.concurrency import run_in_threadpool

from speller import Correction, OptionError, Speller, phonetics
from speller.pack.pack import shipped_languages

_MOST_KEPT = 16
# Up to this many characters, handing the work to a thread would take longer than doing it.
_SHORT = 2000
_NAMES = {"pt-BR": "Português (Brasil)", "es-MX": "Español (México)", "gl": "Galego"}


class Spellers:
    """`languages` has the name of each one served, the default first. No request names a path."""

    def __init__(self, language: str | os.PathLike[str], options: Mapping[str, Any]) -> None:
        self.default = Speller(language, **options)
        self.default.check("A first call opens the model.")
        self.options = options
        self._packs = {self.default.language: language}
        self._packs |= {tag: tag for tag in shipped_languages() if tag not in self._packs}
        self.languages = {tag: _NAMES.get(tag, tag) for tag in self._packs}
        self._made = {(self.default.language, "{}"): self.default}

    def resolve(self, tag: str | None) -> str:
        """The served language that `tag` stands for."""
        if tag is None or tag in self._packs:
            return tag or self.default.language
        with suppress(ValueError):
            if (resolved := phonetics.resolve_language(tag)) in self._packs:
                return resolved
        raise OptionError(f"the language {tag[:20]!r} is not served: use {', '.join(self._packs)}")

    async def check(
        self, texts: Sequence[str], language: str, options: Mapping[str, Any]
    ) -> list[list[Correction]]:
        """Each text's corrections, under `options` on top of the service's own."""
        key = language, repr(options)
        speller = self._made.pop(key, None) or await run_in_threadpool(
            Speller, self._packs[language], **{**self.options, **options}
        )
        self._made[key] = speller
        if len(self._made) > _MOST_KEPT:
            del self._made[next(iter(self._made))]
        if len(texts) == 1 and len(texts[0]) <= _SHORT:
            return [speller.check(texts[0])]
        return await run_in_threadpool(lambda: list(speller.check_many(texts)))
