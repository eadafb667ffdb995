"""Letters to the phonemes of Mexbet T22: Tables 2 to 4 of Hernández-Mena et al.

Each phoneme is one character here, so that `allophones` can read the result. "y" is an /i/ that
was written y: it never takes the stress from a neighbour, which tells "muy" from "fui".
"""

from speller.phonetics.rules import Rule, RuleTable

PHONEMES = RuleTable(
    Rule("á", "a", example=("cuál", "a")),
    Rule("é", "e", example=("café", "e")),
    Rule("í", "i", example=("maría", "i")),
    Rule("ó", "o", example=("noción", "o")),
    Rule("ú|ü", "u", example=("güero", "u")),
    Rule("ch", "ʧ", example=("mochila", "ʧ")),
    Rule("c", "s", before="{front}", example=("cemento", "s")),
    Rule("c", "", before="k|q", example=("rock", "")),
    Rule("c", "k", example=("accionar", "k")),
    Rule("gu", "g", before="{front}", example=("guerra", "g")),
    Rule("g", "x", before="{front}", example=("gitano", "x")),
    Rule("h", "", example=("hola", "")),
    Rule("j", "x", example=("jota", "x")),
    Rule("ll", "l", before="#|{consonant}", example=("hall", "l")),
    Rule("ll", "ʝ", example=("llamar", "ʝ")),
    Rule("ñ", "ɲ", example=("niño", "ɲ")),
    Rule("p", "", after="#", before="s{vowel}", example=("psicología", "")),
    Rule("qu", "k", before="{front}", example=("queso", "k")),
    Rule("q", "k", example=("quórum", "k")),
    Rule("rr", "r", example=("carro", "r")),
    Rule("r", "r", after="#|[nls]|#sub", example=("honrado", "r")),
    Rule("r", "ɾ", example=("arena", "ɾ")),
    Rule("s", "s", after="#de", before="h", example=("deshacer", "s")),
    Rule("sh", "ʃ", example=("show", "ʃ")),
    Rule("s|z", "", before="{sibilant}", example=("escena", "")),
    Rule("tl", "ɬ", before="#", example=("náhuatl", "ɬ")),
    Rule("v", "b", example=("vaca", "b")),
    Rule("w", "g u", before="{vowel}", example=("web", "g u")),
    Rule("w", "u", example=("show", "u")),
    Rule("x", "k", before="{sibilant}", example=("exceso", "k")),
    Rule("x", "k s", example=("sexto", "k s")),
    Rule("y", "ʝ", before="{vowel}", example=("ayer", "ʝ")),
    Rule("z", "s", example=("quizá", "s")),
    vowel="[aeiouáéíóú]",
    front="[eiéí]",
    consonant="[^aeiouyáéíóúü ]",
    sibilant="(?:[sz]|c{front})",
)
