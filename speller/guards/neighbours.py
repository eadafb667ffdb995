"""How common a word is in each of ten languages: one memory-mapped table that serves every pack.

A marisa trie numbers the words, and each number leads to a row of one byte a language.
`lexicon/languages.py` is the recipe.
"""

from collections.abc import Callable
from functools import cache
from pathlib import Path

from speller.errors import PackError
from speller.pack.native import mapped, open_trie

FOLDER = Path(__file__).parent / "tables"
WORDS, ROWS = "neighbours.marisa", "neighbours.zipf"

LANGUAGES = ("pt", "es", "gl", "en", "fr", "it", "ca", "de", "nl", "ro")
STEPS_PER_ZIPF = 10
UNSEEN = bytes([15] * len(LANGUAGES))


@cache
def open_table() -> Callable[[str], bytes]:
    """A function from a lower-case word to its row."""
    try:
        number_of, rows = open_trie(FOLDER / WORDS).get, mapped(FOLDER / ROWS)
    except (OSError, ValueError, RuntimeError) as error:
        raise PackError(
            f"the table of languages in {FOLDER} is missing or damaged ({error}); "
            "reinstall the package"
        ) from None
    width = len(LANGUAGES)

    def row(word: str) -> bytes:
        number = number_of(word)
        return UNSEEN if number is None else rows[number * width : (number + 1) * width]

    return row
