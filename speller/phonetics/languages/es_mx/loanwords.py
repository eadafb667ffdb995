"""Tells a word that breaks Spanish spelling, and that the rules would therefore misread."""

import re

_FOREIGN = re.compile(
    r"""
      [^a-záéíóúüñ-] | w | k(?!il[oó]) | q(?!u[eiéí])  # letters
    | ([bdfghjmpstvxyz])\1 | [gpt]h | (?<!^de)sh | (?<!^estad)ou | ^[^aeiouyáéíóú]+$
    | y[^aeiouáéíóúü] | [^aeiouáéíóúü]y$ | m[^aeiouáéíóúübpn] | n[bp]
    | (?:ll|ch|rr|[hjv])(?![aeiouáéíóúü]|$)
    | ^(?![pbfcgt]l|[pbfcgtd]r|ch|ll|ps)[^aeiouáéíóúü]{2}  # beginnings
    | [bcfghmptv]$ | [^aeiouáéíóúü](?!(?<=t)l)[^aeiouáéíóúü]$  # ends; -tl is Nahuatl
    | [lnr][cdfgpt][bcdfgmnpstv]  # clusters
    """,
    re.VERBOSE,
)


def is_loanword(word: str) -> bool:
    """True for "whisky" and "marketing"; False for a loan that is spelt as Spanish could be."""
    return _FOREIGN.search(word.lower()) is not None
