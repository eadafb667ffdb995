"""Every form that a Hunspell dictionary spells out, with the lemma and the affixes that made it.

spylls reads the two files; `Hunspell.forms` applies the affixes: a suffix, a second one that the
first allows, and a prefix. Hunspell's free compounding is left out, since it has no finite list.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from speller.errors import InputError

__all__ = ["Affix", "Form", "Hunspell"]


class Affix(NamedTuple):
    """One line of the affix file: take `strip` off the stem and put `add` on."""

    flag: str
    strip: str
    add: str
    continuation: frozenset[str]  # the flags that the result carries
    crosses: bool  # whether it combines with an affix on the other side


NO_AFFIX = Affix("", "", "", frozenset(), True)


class Form(NamedTuple):
    """A form in the dictionary's own letter case."""

    word: str
    lemma: str
    lemma_flags: frozenset[str]
    prefix: Affix
    suffix: Affix
    bound: bool  # a stem that is a word only with a further affix

    @property
    def flags(self) -> frozenset[str]:
        """The flags of the affixes that may still follow."""
        return self.lemma_flags if self.suffix is NO_AFFIX else self.suffix.continuation


_Table = dict[str, list[tuple[re.Pattern[str], list[Affix]]]]


class Hunspell:
    """The dictionary at `path`, given with or without its `.dic` or `.aff`."""

    def __init__(self, path: Path) -> None:
        path = path.with_suffix("") if path.suffix in (".dic", ".aff") else path
        for file in (Path(f"{path}.aff"), Path(f"{path}.dic")):
            if not file.is_file():
                raise InputError(f"{file} is missing. A Hunspell dictionary is a .dic and an .aff.")
        try:
            from spylls.hunspell import readers
            from spylls.hunspell.readers.file_reader import FileReader
        except ImportError as error:
            raise InputError("Reading a Hunspell dictionary needs `pip install spylls`.") from error
        try:
            self._aff, context = readers.read_aff(FileReader(f"{path}.aff"))
            source = FileReader(f"{path}.dic", encoding=context.encoding)
            self._words = readers.read_dic(source, aff=self._aff, context=context).words
        except (ValueError, LookupError, TypeError, re.error) as error:
            raise InputError(f"{path} is not a valid Hunspell dictionary ({error}).") from error

    def suffixes(self, flag: str) -> list[tuple[re.Pattern[str], Affix]]:
        """The suffixes under `flag`, each after the condition that it sets on a stem."""
        return [(rule.cond_regexp, _affix(rule)) for rule in self._aff.SFX.get(flag, [])]

    def forms(
        self,
        *,
        skip_affix: Callable[[Affix], object] = lambda _: False,
        skip_entry: Callable[[str], object] | None = None,
    ) -> Iterator[Form]:
        """Each lemma's forms, one lemma after another, but for the skipped affixes and entries.

        `skip_entry` sees an entry as `casa/10,14 po:noun`: stem, flags and morphological fields.
        """
        aff = self._aff
        suffixes, prefixes = _table(aff.SFX, skip_affix), _table(aff.PFX, skip_affix)
        forbidden = {entry.stem for entry in self._words if aff.FORBIDDENWORD in entry.flags}
        for entry in self._words:
            lemma, flags = entry.stem.strip(), frozenset(entry.flags)
            if aff.FORBIDDENWORD in flags or aff.ONLYINCOMPOUND in flags:
                continue
            if skip_entry and skip_entry(_described(entry)):
                continue
            for word, prefix, suffix in _inflect(lemma, flags, prefixes, suffixes):
                if word not in forbidden:
                    outer = prefix if suffix is NO_AFFIX else suffix
                    carried = flags if outer is NO_AFFIX else outer.continuation
                    yield Form(word, lemma, flags, prefix, suffix, aff.NEEDAFFIX in carried)


def _described(entry: Any) -> str:
    fields = (f"{key}:{value}" for key, values in entry.data.items() for value in values)
    return f"{entry.stem}/{','.join(sorted(entry.flags))} {' '.join(fields)}"


def _inflect(
    lemma: str, flags: frozenset[str], prefixes: _Table, suffixes: _Table
) -> Iterator[tuple[str, Affix, Affix]]:
    suffixed = [(lemma, NO_AFFIX)]
    for word, first in _suffixed(lemma, flags, suffixes):
        suffixed.append((word, first))
        if first.continuation:
            suffixed.extend(_suffixed(word, first.continuation, suffixes))
    for word, suffix in suffixed:
        yield word, NO_AFFIX, suffix
    for prefix in _matching(lemma, flags, prefixes):
        for word, suffix in suffixed if prefix.crosses else suffixed[:1]:
            if suffix.crosses and word.startswith(prefix.strip):
                yield prefix.add + word[len(prefix.strip) :], prefix, suffix


def _suffixed(stem: str, flags: Iterable[str], suffixes: _Table) -> Iterator[tuple[str, Affix]]:
    for suffix in _matching(stem, flags, suffixes):
        if stem.endswith(suffix.strip):
            yield stem.removesuffix(suffix.strip) + suffix.add, suffix


def _matching(stem: str, flags: Iterable[str], table: _Table) -> Iterator[Affix]:
    for flag in sorted(flags):
        for condition, affixes in table.get(flag, ()):
            if condition.search(stem):
                yield from affixes


def _table(rules: dict[str, list[Any]], skip: Callable[[Affix], object]) -> _Table:
    """Affixes by flag, then by condition, so that each condition is tested once for a stem."""
    table: _Table = {}
    for flag, group in rules.items():
        by_condition = defaultdict(list)
        for rule in group:
            if not skip(affix := _affix(rule)):
                by_condition[rule.cond_regexp].append(affix)
        table[flag] = list(by_condition.items())
    return table


def _affix(rule: Any) -> Affix:
    return Affix(rule.flag, rule.strip, rule.add, frozenset(rule.flags), rule.crossproduct)
