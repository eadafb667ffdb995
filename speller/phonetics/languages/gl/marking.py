"""Marks in a written word what the rules cannot see: the stress, and what the lists know.

The stressed vowel becomes a capital unless it has an accent. A listed e or o becomes È, Ò (open) or
Ê, Ô (close), and an x that sounds /ks/ becomes X. Start with `mark`.
"""

import re
from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from itertools import accumulate, pairwise

from speller.phonetics.syllabifier import Syllabifier

_NO_VOWEL_NEXT = "(?![aeiouáéíóú])"
_SYLLABIFIER = Syllabifier(
    nucleus=(
        "(?!(?<=[qg])u[eéií])"  # the u of "que" and "gui" is no vowel
        f"(?:[iuü]?[aeoáéó](?:[iuy]{_NO_VOWEL_NEXT})?"
        f"|ü[ií]|(?:iu|ui){_NO_VOWEL_NEXT}"
        f"|[iuüïíú]|y{_NO_VOWEL_NEXT})"
    ),
    # The nh of "unha" closes the first syllable.
    onset="[pbfckgt]l|[pbfckgtd]r|ll|rr|[qg]u|(?!(?<=u)nha?).h|(?!(?<=un)h).",
    # A final falling diphthong (amei, cantou, papeis) takes the stress.
    weak_ending="(?:[aeo]|(?<![aeiou])[iu]|(?<=[qg]u)i)(?:n?s|n)?",
)
_STRESSED_VOWEL = re.compile("[áéíóú]|[aeo]|(?!(?<=[qg])u[eéií])[iu](?![aeoáéíóú])")

#: Articles, pronouns, prepositions and conjunctions that lean on a neighbour.
UNSTRESSED = frozenset(
    """a as o os ao aos e ou de do dos da das en no nos na nas con co cos coa coas por que se me te
    che lle lles vos lo los la las mo mos ma mas cho chos cha chas llo llos lla llas nin
    polo polos pola polas para sobre entre desde dende contra sen pero porque
    """.split()  # noqa: SIM905
)

# The list and the beginnings of Braga and Coelho, as stems so that they cover derived words. Each
# is a part of a word, without accents; only its first x is meant.
_KS = r"""
    saxon proxim asfix ^axil ^axiom ^borax ^climax complex convex crucifix ^elixir ^fax galax ^hexa
    ^lax ^lexic maxil ^nex flex prefix sufix ^sex[ou] sexual ^silex sintax ^taxi text ^torax toxic
    ^ex ^xenof ^xilo
"""
# Model-written: other learned stems, and any x that closes a syllable.
_MORE_KS = r"""
    ^inex ^reex ^sobreex ^preex ^coex ^anex conex oxid maxim auxil ^axial ortodox heterodox paradox
    ^taxo ^box ^lux[ae]ci ^saxof ^marxis oxin x[^aeiou] x$
"""
# Model-written: inherited words, in which the same letters are /ʃ/.
_NOT_KS = "^exempl ^execu ^exerc ^inexecu ^laxes?$ ^relox$"
_SOUNDS_KS = re.compile("|".join((_KS + _MORE_KS).split()))
_SOUNDS_SH = re.compile("|".join(_NOT_KS.split()))

_UNACCENTED = str.maketrans("áéíóúüï", "aeiouui")
_OPEN = str.maketrans("EéOó", "ÈÈÒÒ")
_CLOSE = str.maketrans("EéOó", "ÊÊÔÔ")
_SPELLING_BEFORE_E = {"c": "qu", "g": "gu", "z": "c"}
_ENCLITICS = re.compile("(?:se|me|te|che|nos|vos|lles?|[ln]?[oa]s?){1,2}")


def mark(word: str, *, listed_vowels: bool = True) -> tuple[list[str], int | None]:
    """The marked syllables of a word in lower case, and the index of the stressed one."""
    syllables = _SYLLABIFIER.split(word)
    stress = None if word in UNSTRESSED else _SYLLABIFIER.stress(syllables)
    if stress is not None:
        syllables[stress] = _STRESSED_VOWEL.sub(_capitalise, syllables[stress], count=1)
        if listed_vowels:
            syllables[stress] = syllables[stress].translate(_listed_quality(word))
    return (_mark_x(word, syllables) if "x" in word else syllables), stress


def _capitalise(vowel: re.Match[str]) -> str:
    return vowel[0].upper() if vowel[0].isascii() else vowel[0]


def _mark_x(word: str, syllables: list[str]) -> list[str]:
    plain = word.translate(_UNACCENTED)
    if _SOUNDS_SH.search(plain):
        return syllables
    letters = list("".join(syllables))
    for stem in _SOUNDS_KS.finditer(plain):
        letters[plain.index("x", stem.start())] = "X"
    cuts = accumulate(map(len, syllables), initial=0)
    return ["".join(letters[start:end]) for start, end in pairwise(cuts)]


def _listed_quality(word: str) -> dict[int, int]:
    """How the list respells the word's stressed vowel: not at all, if the word is absent."""
    qualities = _qualities()
    if word in qualities:
        return qualities[word]
    plain = word.translate(_UNACCENTED)
    if plain != word:  # pronouns bring an accent but keep the verb's vowel: pode, pódese
        for end in range(len(plain) - 1, 2, -1):
            if plain[:end] in qualities and _ENCLITICS.fullmatch(plain, end):
                return qualities[plain[:end]]
    return {}


@cache
def _qualities() -> dict[str, dict[int, int]]:
    """Every form of the words in mid_vowels.txt, with the marks for its stressed vowel."""
    qualities = {}
    listing = files(__package__).joinpath("mid_vowels.txt").read_text(encoding="utf-8")
    sections = re.split(r"^\[(\w+) (\w+)\]$", re.sub("#.*", "", listing), flags=re.MULTILINE)
    for quality, kind, words in zip(sections[1::3], sections[2::3], sections[3::3], strict=True):
        for word in words.split():
            for form in _forms(word, kind):
                qualities[form] = _OPEN if quality == "open" else _CLOSE
    return qualities


def _forms(word: str, kind: str) -> Iterator[str]:
    """The forms of a listed word that share its vowel."""
    if kind == "verbs":
        stem = word[:-2]
        if word.endswith("ar"):
            yield from (stem + ending for ending in ("o", "a", "as", "an"))
            stem = stem[:-1] + _SPELLING_BEFORE_E.get(stem[-1], stem[-1])
        # "valores" and "mellores" are nearly always the plurals of words in -or.
        endings = ("e", "en") if stem.endswith("or") else ("e", "es", "en")
        yield from (stem + ending for ending in endings)
        return
    yield word
    if kind != "forms":
        yield word + ("es" if word[-1] in "rz" else "s")
    if kind == "adjectives":
        yield from (word[:-1] + "a", word[:-1] + "as")
