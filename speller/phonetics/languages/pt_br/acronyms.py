"""An acronym that cannot be read as a word is read by its letters' names: cpf, ufmg."""

import re

# Respelt with the accents that fix each vowel.
_LETTER_NAMES = {
    "a": "á", "b": "bê", "c": "cê", "ç": "cê", "d": "dê", "e": "é", "f": "éfi", "g": "gê",
    "h": "agá", "i": "í", "j": "jóta", "k": "cá", "l": "éli", "m": "êmi", "n": "êni", "o": "ó",
    "p": "pê", "q": "quê", "r": "érri", "s": "éssi", "t": "tê", "u": "ú", "v": "vê",
    "w": "dáblio", "x": "xís", "y": "ípsilon", "z": "zê",
}  # fmt: skip

# What may begin and end a short word, in Portuguese or in the languages that it borrows from.
_VOWEL = "[^bcçdfghjklmnpqrstvwxz]"
_ONSET = "s?[bcdfgkptvw][lr]|[ckpstw]h[lr]?|[ln]h|s[chklmnpqtw]|sch|tch|p[nst]|[gkm]n|tw|[a-zç]"
_LAST = "[bcdfgknptvxz]|ck|t?[cgpst]h|ll|ss|ff|tt|nn|pp|zz"
_CODA = f"[hlmnrsw]?(?:{_LAST})?s?|tz|rld?|lm|ght|[cfpx]t|rst"
_READABLE = re.compile(f"(?:{_ONSET})?{_VOWEL}(?:.*{_VOWEL})?(?:{_CODA})")
# A known acronym is also spelt if it has two letters, or three that start with two of a kind (OAB).
_TOO_SLIGHT = re.compile(f"..|{_VOWEL}{_VOWEL}.|[^aeiou][^aeiou].")
_LONGEST = 5


def spell_out(word: str, *, is_acronym: bool) -> list[str]:
    """The names of the word's letters; or the word alone, if it can be pronounced."""
    if len(word) > _LONGEST and re.search(_VOWEL, word):
        return [word]
    if _READABLE.fullmatch(word) and not (is_acronym and _TOO_SLIGHT.fullmatch(word)):
        return [word]
    return [_LETTER_NAMES.get(letter, letter) for letter in word]
