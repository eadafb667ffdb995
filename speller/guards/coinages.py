"""Words that no list holds, but that a writer may well have made: pleitazo, fototrampas.

The lexicon's rules accept only the forms that no typo looks like. These looser ones accept nothing:
they ask for more evidence before such a word is changed, and refuse to take its affix off.
"""

import re

from speller.candidates.channel import VOWELS
from speller.guards.proposal import OVERWHELMING, Place, Swap
from speller.pack.lexicon import ATTESTED
from speller.text.case import strip_accents

_SHORTEST_WORD, _SHORTEST_STEM, _SHORTEST_HOST = 7, 4, 5
# In Zipf: a word in use, on which others are built, and a function word, on which none is.
_IN_USE, _FUNCTION_WORD = 2.8, 5.6
_DOUBLED_SYLLABLE = re.compile(r"(..+)\1").search


def is_coined(swap: Swap, place: Place) -> bool:
    word, meant = swap.word, swap.meant
    if len(word) < _SHORTEST_WORD or not swap.slip or swap.chat or swap.accents:
        return False
    if swap.is_named():
        return False
    doubtful = place.score < OVERWHELMING
    if " " in meant:
        return _cuts_off_an_affix(swap) or (doubtful and _has_a_suffix(swap, _IN_USE))
    if len(word) - len(meant) > 1:
        # Few slips add two letters, but for a syllable typed twice. So a rare stem will do.
        suspect, least = not _DOUBLED_SYLLABLE(word), ATTESTED
    else:
        suspect, least = doubtful, _IN_USE
    coined = suspect and (_has_a_suffix(swap, least) or _has_a_prefix(swap))
    return coined and not swap.sounds_alike()


def _cuts_off_an_affix(swap: Swap) -> bool:
    head, _, tail = swap.meant.partition(" ")
    affix = head in swap.facts.combining or tail in swap.facts.suffixes
    return affix and len(tail) >= _SHORTEST_STEM and _is_host(tail, swap, 0)


def _has_a_suffix(swap: Swap, least: float) -> bool:
    word = swap.word
    for singular in {word, word.removesuffix("s"), word.removesuffix("es")}:
        for cut in range(_SHORTEST_STEM, len(singular) - 1):
            for ending in swap.facts.suffixes.get(singular[cut:], ()):
                stem = strip_accents(singular[:cut])  # the suffix decides the stress
                if (ending or stem[-1] not in VOWELS) and _is_host(stem + ending, swap, least):
                    return True
    return False


def _has_a_prefix(swap: Swap) -> bool:
    word = swap.word
    for cut in range(2, len(word) - _SHORTEST_HOST + 1):
        if word[:cut] in swap.facts.combining and _is_host(word[cut:], swap, _IN_USE):
            return True
    return False


def _is_host(word: str, swap: Swap, least: float) -> bool:
    entry = swap.pack.entry(word)
    return entry.known and least <= entry.frequency < _FUNCTION_WORD
