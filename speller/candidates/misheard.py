"""A compound typed apart, with a part that is misspelt or is another word of the same sound.

In `cesta feira` both parts are words, and only the whole shows that the first should be `sexta`.
"""

from speller.candidates import edit, hyphens, phonetic, spacing
from speller.pack.pack import Pack

SHORTEST_PART = 4
"""A shorter word is like too many others."""
# How much commoner, in Zipf, the compound must be than the two words as they are typed.
_ADVANTAGE = 2.5
_MOST_SLIPS = 5


def generate(pair: str, pack: Pack) -> list[str]:
    first, _, second = pair.partition(" ")
    if min(len(first), len(second)) < SHORTEST_PART:
        return []
    mended = [f"{other} {second}" for other in _readings(first, pack)]
    mended += [f"{first} {other}" for other in _readings(second, pack)]
    return [
        whole
        for parts in mended
        for whole in hyphens.of_merge_pair(parts, pack)
        if hyphens.is_two_parts(whole, parts, pack)
        and pack.entry(whole).frequency >= spacing.entry(pair, pack).frequency + _ADVANTAGE
    ]


def _readings(part: str, pack: Pack) -> list[str]:
    found = phonetic.generate(part, pack)
    if not pack.entry(part).known:
        found += edit.likeliest(part, pack, limit=_MOST_SLIPS)
    # An ending that the compound lacks may be an inflection: fast foods.
    return [word for word in dict.fromkeys(found) if word.isalpha() and not part.startswith(word)]
