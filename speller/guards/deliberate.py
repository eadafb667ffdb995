"""Forms that were typed on purpose, and pieces of a word that was broken."""

import re

from speller.candidates.channel import VOWELS
from speller.guards.proposal import Place, Swap
from speller.text.case import strip_accents

_NEUTRAL = re.compile(r"(.+?)(u?e|x)(s?)").fullmatch
_HARD = {"q": "c", "g": "g"}
_PAUSES = ("-", "...", "..", "…")
_LONGEST_STAMMER = 3
# From this frequency in English, a final -e is that language's: future, favorite.
_ENGLISH = 3.5


def is_neutral(swap: Swap, _: Place) -> bool:
    """-e or -x for the -o and -a of a word that has both: cansade, amigues, lxs."""
    word = swap.word
    if word in swap.facts.neutral:
        return not swap.accents
    if word[-1] not in "exs" or swap.accents or not (parts := _NEUTRAL(word)):
        return False
    stem, ending = parts[1], parts[2]
    if ending == "ue":
        stem = stem[:-1] + _HARD[stem[-1]] if stem[-1] in _HARD else stem + "u"
    entry = swap.pack.entry
    # The accents may be missing too, and then the candidate has them.
    lent = swap.meant[: len(stem)]
    stems = {stem, lent} if strip_accents(lent) == strip_accents(stem) else {stem}
    if ending == "x":
        return not swap.chat and _has_a_feminine(stems, swap)
    if swap.chat or swap.entry.foreign >= _ENGLISH:
        return False
    masculine = "es" if stem.endswith("or") else "os"
    for stem in stems:
        if (
            swap.meant.removeprefix(stem) in ("o", "a", "os", "as", "")
            and min(entry(stem + "as").edited, entry(stem + masculine).edited) > 0
        ):
            return not swap.sounds_alike()
    return False


def _has_a_feminine(stems: set[str], swap: Swap) -> bool:
    return any(swap.pack.entry(stem + "as").known for stem in stems)


def is_stutter(swap: Swap, place: Place) -> bool:
    """A word's start said twice, or its syllables one by one: n-não, q... que, per-fei-to."""
    if "-" in swap.word:
        *starts, last = strip_accents(swap.word).split("-")
        if swap.accents:
            return False
        return all(map(last.startswith, starts)) or (
            len(starts) > 1 and swap.meant == swap.word.replace("-", "") and "-" not in swap.meant
        )
    return (
        place.after in _PAUSES
        and len(swap.word) <= _LONGEST_STAMMER
        and strip_accents(place.word(2)).startswith(swap.word)
        and not swap.accents
    )


def is_cry(swap: Swap, _: Place) -> bool:
    """One vowel drawn out is no article or conjunction: aaaa."""
    word = swap.word
    return (
        len(word) > 2 and word[0] in VOWELS and word.strip(word[0]) == "" and len(swap.meant) == 1
    )


def is_latin(swap: Swap, place: Place) -> bool:
    word, pairs = swap.word, swap.facts.latin
    if " " in word:
        first, _, last = word.partition(" ")
        return not pairs.isdisjoint([(place.before, first), (first, last), (last, place.after)])
    return word in swap.facts.latin_words and (
        (place.before, word) in pairs or (word, place.after) in pairs
    )


def is_broken(swap: Swap, place: Place) -> bool:
    """Half of a word that a line end once broke: exce- lente."""
    if place.after == "-":
        halves = swap.word, place.word(2)
    elif place.before == "-":
        halves = place.word(-2), swap.word
    else:
        return False
    return min(map(len, halves)) > 1 and swap.pack.entry("".join(halves)).edited > 0
