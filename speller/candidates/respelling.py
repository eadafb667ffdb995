"""Spelling rules that change two letters or more, which the edit search counts as two slips.

The sound key finds most such words, but it gives each letter one sound: it cannot know that the x
of `bixo` stands for ch.
"""

import re

from speller.candidates import edit
from speller.pack.pack import Pack
from speller.pack.tables import Spelling

DEAREST = 2.4
"""The highest cost of a rule that is tried."""
_MOST_FORMS = 2


def generate(word: str, pack: Pack) -> list[str]:
    """The words that one such rule explains."""
    return [form for form in _respelt(word, pack) if pack.entry(form).offered]


def with_a_slip(word: str, pack: Pack) -> list[str]:
    """Those that need one more edit: kedao."""
    forms = _respelt(word, pack)[:_MOST_FORMS]
    return [other for form in forms for other in edit.likeliest(form, pack, limit=1)]


def _respelt(word: str, pack: Pack) -> list[str]:
    return [
        word[: match.start()] + meant + word[match.end() :]
        for typed, pattern, meant in pack.once(_rules)
        if typed in word
        for match in pattern.finditer(word)
    ]


def _rules(pack: Pack) -> list[tuple[str, re.Pattern[str], str]]:
    rules = sorted(pack.tables.spellings, key=lambda rule: rule.cost)
    return [(rule.typed, _pattern(rule), rule.meant) for rule in rules if _is_far(rule)]


def _is_far(rule: Spelling) -> bool:
    disjoint = set(rule.meant).isdisjoint(rule.typed)
    # The channel charges a cedilla apart, as if it were an accent.
    two_slips = max(len(rule.meant), len(rule.typed)) > 1 or "ç" in rule.typed
    return disjoint and two_slips and rule.cost <= DEAREST


def _pattern(rule: Spelling) -> re.Pattern[str]:
    following = "|".join(rule.before)
    return re.compile(f"{'^' * rule.initial}{re.escape(rule.typed)}(?={following})")
