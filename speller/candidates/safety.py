"""What no candidate may do, however likely it looks: lose a word or a pronoun, or be made up."""

import re

from speller.pack.lexicon import ATTESTED, Entry
from speller.pack.pack import Pack
from speller.text.case import strip_accents

_SEPARATOR, _DOUBLED = re.compile("[ -]"), re.compile(r"([rs])\1")
# An unattested form of a lemma in use is estimated above this frequency.
_LIVING = 1.0
# The most that a misspelt sound and one slip of the fingers cost, with a lost accent.
_MISSPELLING, _SLIP = 2.9, 4.2


def loses_a_part(word: str, typed: Entry, other: str, pack: Pack) -> bool:
    """Whether `other` lacks a word or an attached pronoun of `word`, whose entry is `typed`."""
    if "-" not in word and " " not in word:
        lost = len(word) - len(other)
        stem = typed.known and (lost > 1 or (lost == 1 and typed.derived))
        return stem and strip_accents(word).startswith(strip_accents(other))
    if _letters(word) == _letters(other):
        return typed.known and "-" in word and " " in other
    parts, others = _SEPARATOR.split(word), _SEPARATOR.split(other)
    pronoun = f"-{parts[-1]}" in pack.tables.pronouns
    if len(others) >= len(parts) and " " not in other:
        return pronoun and typed.known and parts[-1] != others[-1]
    if pronoun or all(pack.entry(part).known for part in parts):
        return True
    return len(_letters(word)) - len(_letters(other)) >= min(2, *map(len, parts))


def is_far_fetched(frequency: float, cost: float, other: str, pack: Pack) -> bool:
    """Whether `other` is a form that no source attests, and the typed word is not plainly it."""
    if frequency >= ATTESTED or cost <= _MISSPELLING or " " in other:
        return False
    return not pack.entry(other).edited and (frequency < _LIVING or cost > _SLIP)


def _letters(text: str) -> str:
    """What a change of seams leaves alone."""
    return _DOUBLED.sub(r"\1", strip_accents(_SEPARATOR.sub("", text)))
