"""Tells a word that breaks Galician spelling, and that the rules would therefore misread."""

import re

_FOREIGN = re.compile(
    r"""
      [^a-záéíóúüïñ-] | [jkwy] | q(?!u[eiéí])  # letters
    | ([bdfghmpstvxz])\1 | [gpt]h | (?<!^de)sh | ^[^aeiouáéíóúüï]+$
    | m[^aeiouáéíóúüïbpn] | n[bp] | (?:ll|ch|rr|[hv])(?![aeiouáéíóúüï])
    | ^(?![pbfcg]l|[pbfcgtd]r|ch|ll|ps)[^aeiouáéíóúüï]{2}  # beginnings
    | [bcdfgmpt]$ | (?![ln]s)[^aeiouáéíóúüï]{2}$  # ends
    | [lnr][cdfgpt][bcdfgmnpstv]  # clusters
    """,
    re.VERBOSE,
)


def is_loanword(word: str) -> bool:
    """True for "jazz" and "software"; False for a loan that is spelt as Galician could be."""
    return _FOREIGN.search(word.lower()) is not None
