"""Corrections that no method sees, because a sign in the token makes it no word.

They are accents typed as a key of their own (n~ao, tambe´m), accents that are not the language's
(nāo, salaŕio), and chat forms such as d+.
"""

import re
import unicodedata
from collections.abc import Iterator
from itertools import product

from speller.candidates import diacritic
from speller.candidates.channel import VOWELS
from speller.guards.facts import Facts
from speller.methods.protocol import Choice, ScoredCandidate, Tokens
from speller.pack.pack import Pack
from speller.text.tokens import as_word, normalise

_COMBINING = dict(zip("´`^ˆ~˜¨¸", "\u0301\u0300\u0302\u0302\u0303\u0303\u0308\u0327", strict=True))
_MARK = re.compile(f"([{re.escape(''.join(_COMBINING))}])")
_MOST_MARKS = 3
# The next choice on a phone's key, the wrong dead key, or an acute that came one letter late.
_STRAYS = dict(zip("āăēĕėẽīĩōŏőūũćĺḿńṕŕśź", "aaeeeeiiooouuclmnprsz", strict=True))
_STRAY = re.compile(f"[{''.join(_STRAYS)}]")
# Such a letter is right in a foreign word, so ours must be common, in Zipf, and commoner still to
# be taken for one with a capital.
_COMMON, _COMMON_IF_CAPITALISED, _SHORTEST = 3.3, 5.0, 3
SCORE = 0.99

SIGNS = ("+", *_COMBINING, *_STRAYS)
"""Only a token with one of these needs repair."""
_SIGN = re.compile(f"[{re.escape(''.join(SIGNS))}]").search


def find(tokens: Tokens, pack: Pack, facts: Facts, slang: bool) -> Iterator[Choice]:
    for position, token in enumerate(tokens):
        if not _SIGN(token):
            continue
        typed = normalise(token)
        if typed in facts.signed_chat:
            # Before a number it is a sum.
            if slang and not "".join(tokens[position + 1 : position + 2]).isdigit():
                meant = ScoredCandidate(facts.signed_chat[typed], SCORE, ("slang",))
                yield Choice(position, [meant])
        elif known := _with_marks_placed(typed, pack) or _without_stray(token, pack):
            word = max(known, key=lambda word: pack.entry(word).frequency)
            yield Choice(position, [ScoredCandidate(word, SCORE, ("diacritic",))])


def _with_marks_placed(typed: str, pack: Pack) -> list[str]:
    return [word for word in _accented(typed) if pack.entry(word).known]


def _without_stray(token: str, pack: Pack) -> list[str]:
    """The words with an accent where `token` has a stray one, or before a consonant's."""
    typed = normalise(token)
    if len(typed) < _SHORTEST or not (stray := _STRAY.search(typed)):
        return []
    plain = _STRAYS[stray[0]]
    start = stray.start() if plain in VOWELS else max(0, stray.start() - 1)
    least = _COMMON if token.islower() else _COMMON_IF_CAPITALISED
    return [
        word
        for word in diacritic.generate(typed.replace(stray[0], plain, 1), pack)
        if not word[start : stray.end()].isascii() and " " not in word
        if pack.entry(word).frequency >= least
    ]


def _accented(typed: str) -> Iterator[str]:
    """`typed` with each mark on the letter after it, or else on the one before."""
    first, *rest = _MARK.split(typed)
    marks, parts = rest[::2], rest[1::2]
    # At a word's edge only an acute is surely an accent; ~ is "about", ^ an anchor, ` a quote.
    edges = marks[:1] * (not first) + marks[-1:] * (parts[-1:] == [""])
    if not 0 < len(marks) <= _MOST_MARKS or (set(edges) - {"´"} and typed[-2:] != "e^"):
        return
    for sides in product((1, 0), repeat=len(marks)):
        pieces = (
            part[:side] + _COMBINING[mark] + part[side:]
            for mark, part, side in zip(marks, parts, sides, strict=True)
        )
        if word := as_word(unicodedata.normalize("NFC", first + "".join(pieces))):
            yield word
            yield word.replace("cã", "çã").replace("cõ", "çõ")
