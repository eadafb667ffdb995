"""The Galician sound key: the phonemes, with what writers confuse made one.

The table reads letters without accents, so ñ is n and ü is u. Letters without a row stand for
themselves, and a doubled sound (rr, xc, nn, ee) is then written once.
"""

from speller.phonetics.keys import key_function
from speller.phonetics.rules import Rule, RuleTable

KEY = RuleTable(
    Rule("ch", "C", example=("chave", "C")),
    # Much of the west says s for c and z, and the norm wavers between -ción and -cción.
    Rule("cc|c", "s", before="{front}", example=("cedo", "s")),
    Rule("z", "s", example=("luz", "s")),
    Rule("c", "k", example=("casa", "k")),
    Rule("gu", "g", before="{front}", example=("guerra", "g")),
    # Spanish writes g or j where Galician has x, and x is mistaken for s.
    Rule("g", "s", before="{front}", example=("gente", "s")),
    Rule("x|j", "s", example=("xente", "s")),
    Rule("h", "", example=("hoxe", "")),
    Rule("i", "y", after="[aeo]", before="[aeou]", example=("maio", "y")),
    Rule("ll", "y", example=("muller", "y")),
    Rule("m", "n", before="[^aeiouyhm ]|#", example=("campo", "n")),
    Rule("nm|mm", "m", example=("inmenso", "m")),
    Rule("ps", "s", after="#", example=("psique", "s")),
    Rule("qu", "k", before="{front}", example=("queixo", "k")),
    Rule("q", "k", example=("quorum", "k")),
    Rule("v", "b", example=("vaca", "b")),
    Rule("w", "u", example=("kiwi", "u")),
    Rule("y", "i", before="[^aeiou]|#", example=("rey", "i")),
    front="[ei]",
)

sound_key = key_function(KEY)
