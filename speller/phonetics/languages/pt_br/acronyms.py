"""Acronyms that cannot be read as a word are read by their letters' names: cpf, ibge."""

import re

# Respelt with the accents that fix each vowel. A name has its own stress, so it ends a word.
_NAMES = dict(
    zip(
        "abcçdefghijklmnopqrstuvwxyz",
        "á bê cê cê dê é éfi gê agá í jóta cá éli êmi êni ó pê quê érri éssi tê ú vê dábliu "
        "xís ípsilon zê".split(),
        strict=True,
    )
)
_VOWEL = "[^bcçdfghjklmnpqrstvwxz]"
_ONSET = (
    "(?:s?[bcdfgkptvw][lr]|[cpstw]h[lr]?|[ln]h|s[chklmnpqtw]|kh|kn|tw|sch|tch|p[nst]|gn|mn|[a-zç])"
)
_CODA = "(?:[hlmnrsw]?(?:[bcdfgkptvxz]|ck|t?[cgpst]h|ll|ss|ff|tt|nn|pp|zz|n)?s?|tz|rld?|lm|ght|[cfpx]t|rst)"
_READABLE = re.compile(rf"{_ONSET}?{_VOWEL}(?:.*{_VOWEL})?{_CODA}")
# A known acronym of three letters is read as a word only if it is a closed syllable, like PIB.
_TOO_SLIGHT = re.compile(rf"..|{_VOWEL}..|..{_VOWEL}")
_LONGEST = 5


def spell_out(word: str, *, is_acronym: bool = False) -> list[str]:
    """The names of the word's letters if it cannot be pronounced; otherwise nothing."""
    if len(word) > _LONGEST and re.search(_VOWEL, word):
        return []
    if _READABLE.fullmatch(word) and not (is_acronym and _TOO_SLIGHT.fullmatch(word)):
        return []
    return [_NAMES.get(letter, letter) for letter in word]
