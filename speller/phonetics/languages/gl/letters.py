"""The letter-to-sound rules of Braga and Coelho, in their SAMPA, for all letters but e and o.

The input is a word marked by `marking`: a capital vowel is stressed, and X is an x that the list
reads /ks/. "~" nasalises the phone before it. Comments name the paper's tables.
"""

from speller.phonetics.rules import Rule

CLASSES = {
    "a": "[aAá]",
    "e": "[eEéÈÊ]",
    "i": "[iIíï]",
    "o": "[oOóÒÔ]",
    "u": "[uUúü]",
    "E": "[Eé]",  # stressed
    "O": "[Oó]",
    "front": "[eEéÈÊiIíï]",
    "low": "[aAáeEéÈÊoOóÒÔ]",
    "V": "[aAáeEéÈÊoOóÒÔiIíïuUúü]",
    "C": "[bcçdfghjklmnñpqrstvwxXyz]",
    "voiced": "[bdgjlmnñrvwy]",
}

LETTER_RULES = (
    # Table 3
    Rule("{a}", "a", example=("casa", "a")),
    Rule("b", "b", example=("pobre", "b")),
    Rule("ch", "tS", example=("chuvia", "tS")),
    Rule("c", "T", before="{front}", example=("certo", "T")),
    Rule("c", "k", example=("actos", "k")),
    Rule("d", "d", example=("caldo", "d")),
    # Table 5
    Rule("f", "f", example=("café", "f")),
    Rule("gu", "g", before="{front}", example=("guerra", "g")),
    Rule("g", "g", example=("figo", "g")),
    Rule("h", "", example=("hoxe", "")),
    Rule("[iIí]", "i ~", before="ñ[oa]", example=("padriño", "i ~")),
    Rule("i", "j", after="{low}|U", example=("caixa", "j")),
    Rule("i", "j", before="{low}", example=("canción", "j")),
    Rule("{i}", "i", example=("río", "i")),
    # Table 6
    Rule("ll", "L", example=("muller", "L")),
    Rule("l", "l*", before="(?!h){C}|#", example=("calma", "l*")),
    Rule("l", "l", example=("lúa", "l")),
    Rule("m", "~ m", after="{V}", before="{C}", example=("tempo", "~ m")),
    Rule("m", "m", example=("memoria", "m")),
    Rule("nh", "~ N", after="{u}", before="{a}", example=("unha", "~ N")),
    Rule("n", "~ n", after="{V}", before="{C}|#", example=("onte", "~ n")),
    Rule("n", "n", example=("neno", "n")),
    Rule("ñ", "~ J", example=("braña", "~ J")),
    # Tables 7 and 8
    Rule("p", "p", example=("pato", "p")),
    Rule("qu", "k", before="{front}", example=("queixo", "k")),
    Rule("q", "k", example=("quorum", "k")),
    Rule("rr", "rr", example=("curro", "rr")),
    Rule("r", "rr", after="#", example=("rúa", "rr")),
    Rule("r", "rr", after="[lns]", example=("honra", "rr")),
    Rule("r", "r", example=("cara", "r")),
    Rule("s", "z", before="{voiced}", example=("prosma", "z")),
    Rule("s", "z", before=" {voiced}", example=("estás desperto", "z")),
    Rule("s", "s", example=("cousa", "s")),
    Rule("t", "t", example=("corte", "t")),
    # Table 9
    Rule("ü", "w", before="[eEéÈÊiIí]", example=("lingüista", "w")),
    Rule("u", "w", after="{low}|[iI]", example=("pouco", "w")),
    Rule("u", "w", before="{low}|i(?!{V})", example=("minguar", "w")),
    Rule("{u}", "u", example=("túa", "u")),
    Rule("v", "b", example=("avogado", "b")),
    Rule("X", "k s", example=("axila", "k s")),
    Rule("x", "S", example=("xente", "S")),
    Rule("z", "T*", before=" {voiced}", example=("cruz verde", "T*")),
    Rule("z|ç", "T", example=("luz", "T")),
    # Table 10: the letters of foreign words
    Rule("j", "dZ", example=("judo", "dZ")),
    Rule("k", "k", example=("karate", "k")),
    Rule("y", "jj", after="#", before="{V}", example=("yen", "jj")),
    Rule("y", "j", after="{V}", example=("spray", "j")),
    Rule("y", "j", before="{V}", example=("kenya", "j")),
    Rule("y", "i", example=("baby", "i")),
    Rule("w", "w", example=("whisky", "w")),
)
