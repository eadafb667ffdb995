"""Spelling rules that change two letters or more, which the edit search counts as two slips.

The sound key finds most such words, but it gives each letter one sound: it cannot know that the x
of `bixo` stands for ch.
"""

from operator import attrgetter

from speller.candidates import edit
from speller.candidates.offered import Offers
from speller.pack.pack import Pack
from speller.pack.tables import Spelling

DEAREST = 2.4
"""The highest cost of a rule that is tried."""
_MOST_FORMS = 2


def generate(word: str, pack: Pack) -> list[str]:
    """The words that one such rule explains."""
    return Offers.of(pack).among(_respelt(word, pack))


def with_a_slip(word: str, pack: Pack) -> list[str]:
    """Those that need one more edit: kedao."""
    forms = _respelt(word, pack)[:_MOST_FORMS]
    return [other for form in forms for other in edit.likeliest(form, pack, limit=1)]


def _respelt(word: str, pack: Pack) -> list[str]:
    forms = []
    for meant, typed, before, initial in pack.once(_rules):
        start = word.find(typed)
        while start == 0 or (start > 0 and not initial):
            end = start + len(typed)
            holds = not before or (word[end : end + 1] or "$") in before
            if holds:
                forms.append(f"{word[:start]}{meant}{word[end:]}")
            start = word.find(typed, max(start + 1, end if holds else 0))
    return forms


def _rules(pack: Pack) -> list[tuple[str, str, str, bool]]:
    """The cheapest first, without their costs."""
    far = filter(_is_far, pack.tables.spellings)
    return [rule[:4] for rule in sorted(far, key=attrgetter("cost"))]


def _is_far(rule: Spelling) -> bool:
    disjoint = set(rule.meant).isdisjoint(rule.typed)
    # The channel charges a cedilla apart, as if it were an accent.
    two_slips = max(len(rule.meant), len(rule.typed)) > 1 or "ç" in rule.typed
    return disjoint and two_slips and rule.cost <= DEAREST
