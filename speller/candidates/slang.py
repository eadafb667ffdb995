"""Chat forms from the pack's table (vc, naum), and words with stretched letters (muuuito)."""

import re

from speller.candidates import diacritic, edit
from speller.pack.pack import Pack

_RUN = re.compile(r"(.)\1+")
# Three of a letter, or two at the end, is emphasis. Two elsewhere may be a slip or a right word.
_STRETCH = re.compile(r"(.)\1(?:\1|$)")


def generate(word: str, pack: Pack) -> list[str]:
    """The standard forms of `word`, commonest reading first."""
    table = pack.tables.slang
    if word in table:
        return table[word]
    if not is_chat(word, pack):
        return []
    found = []
    for form in _shortened(word):
        if form in table:
            found += table[form]
        elif len(form) > 1 or len(word) > 2:
            found += [form] * pack.entry(form).offered + diacritic.generate(form, pack)
    # What is left may be misspelt too: muxooo.
    return found or edit.likeliest(_RUN.sub(r"\1", word), pack, limit=1)


def is_chat(word: str, pack: Pack) -> bool:
    return word in pack.tables.slang or (is_stretched(word) and not pack.entry(word).known)


def is_stretched(word: str) -> bool:
    return bool(_STRETCH.search(word))


def _shortened(word: str) -> list[str]:
    """`word` with every run cut to one letter, then with each run in turn left at two."""
    runs = list(_RUN.finditer(word))[:4]
    doubled = [
        _RUN.sub(r"\1", word[: run.start()]) + run[1] * 2 + _RUN.sub(r"\1", word[run.end() :])
        for run in runs
    ]
    return [form for form in (_RUN.sub(r"\1", word), *doubled) if form != word]
