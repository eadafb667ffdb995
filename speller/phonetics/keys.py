"""Makes a language's `sound_key` from a table of the spellings that its writers confuse."""

import re
from collections.abc import Callable
from operator import itemgetter
from string import ascii_lowercase

from speller.phonetics.rules import RuleTable
from speller.phonetics.spelling import LetterMap

_UNACCENTED = LetterMap(ascii_lowercase)
_REPEATED = re.compile(r"(.)\1+")
_first = itemgetter(1)


def key_function(
    table: RuleTable, respell_x: Callable[[str], str] | None = None
) -> Callable[[str], str]:
    """A function that drops accents, applies `table` and writes a doubled sound once.

    `respell_x` comes before the table, for the words that hold an x.
    """

    def sound_key(word: str) -> str:
        letters = word.lower()
        if not (letters.isascii() and letters.isalpha()):
            letters = letters.translate(_UNACCENTED)
        if respell_x and "x" in letters:
            letters = respell_x(letters)
        return _REPEATED.sub(_first, table.rewrite(letters).replace(" ", ""))

    return sound_key
