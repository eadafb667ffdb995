"""Tells Portuguese words from English, French, German, Italian and Spanish ones."""

import re
import unicodedata
from functools import cache
from pathlib import Path

from speller.phonetics.languages.pt_br.letters import CLITICS
from speller.phonetics.loanwords import Identifier

IDENTIFIER_FILE = Path(__file__).with_name("loanwords.npz")


@cache
def shipped_identifier() -> Identifier:
    return Identifier.load(IDENTIFIER_FILE)


def is_loanword(word: str) -> bool:
    """Whether the word, or a part of a compound, is spelt as a foreign word."""
    plain = re.sub("['’]", "", unicodedata.normalize("NFC", word.lower()))
    parts = re.findall(r"[^\W\d_]+", plain)
    # What has no vowel is read letter by letter, whatever its language.
    words = (part for part in parts if part not in CLITICS and part.strip("bcdfghjklmnpqrstvwxz"))
    return any(shipped_identifier().score(part) > 0 for part in words)
