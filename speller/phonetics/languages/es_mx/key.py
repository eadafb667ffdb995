"""The Spanish sound key: the phonemes, with what writers confuse made one.

The table reads letters without accents, so ñ is n and ü is u. Letters without a row stand for
themselves, and a doubled sound (rr, sc, nn, ee) is then written once.
"""

from speller.phonetics.keys import key_function
from speller.phonetics.languages.es_mx.letter_x import respell_x
from speller.phonetics.rules import Rule, RuleTable

KEY = RuleTable(
    Rule("ch|ʃ", "C", example=("mucho", "C")),
    Rule("c", "s", before="{front}", example=("cena", "s")),
    Rule("c", "k", example=("casa", "k")),
    # Writers drop the u of "guerra" and "sigue", so gue, ge and je are one.
    Rule("gu|g", "j", before="{front}", example=("gente", "j")),
    Rule("hi", "y", after="#", before="[aeo]", example=("hielo", "y")),
    Rule("h", "", example=("hola", "")),
    Rule("ll", "y", example=("calle", "y")),
    Rule("m", "n", before="[^aeiouyhm ]|#", example=("campo", "n")),
    Rule("nm|mm", "m", example=("inmenso", "m")),
    Rule("ps", "s", after="#", example=("psique", "s")),
    Rule("qu", "k", before="{front}", example=("queso", "k")),
    Rule("q", "k", example=("quorum", "k")),
    Rule("sh", "s", after="#de", example=("deshacer", "s")),
    Rule("sh", "C", example=("show", "C")),
    Rule("v", "b", example=("vaca", "b")),
    Rule("w", "u", example=("kiwi", "u")),
    Rule("x", "s", before="[^aeiouhcs ]|c[^ei]", example=("explicar", "s")),
    Rule("x", "k s", example=("examen", "k s")),
    Rule("y", "i", before="[^aeiou]|#", example=("muy", "i")),
    Rule("z", "s", example=("zapato", "s")),
    front="[ei]",
)

sound_key = key_function(KEY, respell_x)
