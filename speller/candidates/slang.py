"""Chat forms from the pack's table (vc, naum), and words with stretched letters (muuuito)."""

import re

from speller.candidates import diacritic, edit
from speller.candidates.offered import Offers
from speller.pack.lexicon import ATTESTED
from speller.pack.pack import Pack
from speller.text.case import strip_accents

RUN = re.compile(r"(.)\1+")
EMPHASIS = re.compile(r"(.)\1\1")
# A word up to this length may sound the same without its stretched letter: oh, o.
_INTERJECTION = 4


def generate(word: str, pack: Pack) -> list[str]:
    """The standard forms of `word`, commonest reading first."""
    table = pack.tables.slang
    if word in table:
        return table[word]
    if not is_stretched(word) or pack.entry(word).known:
        return []
    found = []
    for form in _shortened(word):
        if form in table:
            found += table[form]
        elif len(form) > 1 or len(word) > 2:
            found += [form] * _is_meant(form, pack) + diacritic.generate(form, pack)
    if found:
        return found
    # What is left may be misspelt too: muxooo.
    near = edit.likeliest(RUN.sub(r"\1", word), pack, limit=1)
    return [other for other in near if keeps_the_stretch(word, other, pack)]


def keeps_the_stretch(word: str, other: str, pack: Pack) -> bool:
    """Whether `other` has each letter that `word` stretches, or one that sounds so in its place.

    Nobody dwells on a letter that is a slip: aiiii is not `a`.
    """
    bare = strip_accents(other)
    if all(strip_accents(letter) in bare for letter in EMPHASIS.findall(word)):
        return True
    plain = RUN.sub(r"\1", word)
    shortened = len(other) < len(plain) <= _INTERJECTION
    return not shortened and pack.sound_key(other) == pack.sound_key(plain)


def is_chat(word: str, pack: Pack) -> bool:
    return word in pack.tables.slang or (is_stretched(word) and not pack.entry(word).known)


def is_stretched(word: str) -> bool:
    """Three of a letter, or two at the end. Two elsewhere may be a slip or a right word."""
    for at in range(1, len(word)):
        if word[at] == word[at - 1] and (at + 1 == len(word) or word[at + 1] == word[at]):
            return True
    return False


def _is_meant(form: str, pack: Pack) -> bool:
    """A word that is never offered is still its own stretched form's, if people use it."""
    entry = pack.entry(form)
    return entry.offered or (entry.frequency >= ATTESTED and Offers.of(pack).is_own(form))


def _shortened(word: str) -> list[str]:
    """`word` with every run cut to one letter, then with each run in turn left at two."""
    runs = list(RUN.finditer(word))[:4]
    doubled = [
        RUN.sub(r"\1", word[: run.start()]) + run[1] * 2 + RUN.sub(r"\1", word[run.end() :])
        for run in runs
    ]
    return [form for form in (RUN.sub(r"\1", word), *doubled) if form != word]
