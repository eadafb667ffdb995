"""Apply the rules to a word, and to their own results, until nothing new comes. See `variants`.

One rule can make the context for another: "boat" gains a vowel, and then its t turns into ch. But
what a rule wrote is not rewritten, and a changed phone is no context, so the loop always ends.
"""

import re
from collections import deque
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from speller.speech.listener.cmudict import IPA, VOWELS, Phones
from speller.speech.listener.rules import RULES, Rule

_CLASSES = {"v": VOWELS, "c": IPA.keys() - VOWELS}
_EDGE, _CHANGED = "#", "?"


class Edit(NamedTuple):
    """A rule, applied at the index `place` of the right phones."""

    rule: Rule
    place: int

    @property
    def end(self) -> int:
        return self.place + len(self.rule.old.split())


class Variant(NamedTuple):
    """The phones that `edits` make of `right`, which is one of the dictionary's pronunciations."""

    phones: Phones
    right: Phones
    edits: tuple[Edit, ...] = ()


def variants(word: str, pronunciations: Sequence[Phones]) -> Iterator[Variant]:
    """The right pronunciations, then each wrong one once, from the fewest edits to the most."""
    rules = [rule for rule in RULES if re.search(rule.spelling, word)]
    queue = deque(Variant(right, right) for right in dict.fromkeys(pronunciations))
    seen = set(pronunciations)
    yield from queue
    sites = {right: list(_sites(rules, right)) for right in pronunciations}
    while queue:
        _, right, edits = queue.popleft()
        for edit in sites[right]:
            if applies(edit, right, edits):
                phones = apply(right, (*edits, edit))
                if phones and phones not in seen:
                    seen.add(phones)
                    queue.append(Variant(phones, right, (*edits, edit)))
                    yield queue[-1]


def apply(right: Phones, edits: Sequence[Edit]) -> Phones:
    """The phones `right` after `edits`."""
    phones = list(right)
    for edit in sorted(edits, key=lambda edit: (edit.place, edit.end), reverse=True):
        phones[edit.place : edit.end] = edit.rule.new.split()
    return tuple(phones)


def _sites(rules: Sequence[Rule], right: Phones) -> Iterator[Edit]:
    for rule in rules:
        old = tuple(rule.old.split())
        for place in range(len(right) + 1):
            if right[place : place + len(old)] == old:
                yield Edit(rule, place)


def applies(edit: Edit, right: Phones, earlier: Sequence[Edit] = ()) -> bool:
    """Whether the edit's place is free and has its context, after the `earlier` edits."""
    # Phones take the odd slots, and the gaps around them the even ones.
    slots: list[list[str]] = [[] for _ in range(2 * len(right) + 1)]
    slots[1::2] = [[phone] for phone in right]
    own = _slots_of(edit)
    for other in earlier:
        for slot in _slots_of(other):
            if slot in own:
                return False
            slots[slot] = [_CHANGED] if other.rule.old else other.rule.new.split()
    left = [_EDGE, *(phone for slot in slots[: own.start] for phone in slot)]
    following = [*(phone for slot in slots[own.stop :] for phone in slot), _EDGE]
    before, after = _choices(edit.rule.context)
    return _matches(before[::-1], left[::-1]) and _matches(after, following)


def _slots_of(edit: Edit) -> range:
    if edit.rule.old:
        return range(2 * edit.place + 1, 2 * edit.end)
    return range(2 * edit.place, 2 * edit.place + 1)


@cache
def _choices(context: str) -> list[list[set[str]]]:
    return [
        [
            {phone for name in choice.split("|") for phone in _CLASSES.get(name, [name])}
            for choice in side.split()
        ]
        for side in context.split("_")
    ]


def _matches(choices: Sequence[set[str]], phones: Sequence[str]) -> bool:
    return len(phones) >= len(choices) and all(map(set.__contains__, choices, phones))
