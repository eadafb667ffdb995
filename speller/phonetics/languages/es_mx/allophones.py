"""Phonemes to the allophones of Mexbet T50: the 53 rules of Hernández-Mena et al.

The input is a word's phonemes with "." between syllables. Each row stands with the paper's number
for it, and among a phoneme's rows the narrower come first.
"""

from speller.phonetics.rules import Rule, RuleTable

RULES = (
    (1, Rule("a", "a_j", before="{next}{palatal}|{i}", example=("ayer", "a_j"))),
    (2, Rule("a", "a_2", before="u|{next}[ox]|l", example=("altura", "a_2"))),
    (3, Rule("a", "a", example=("casa", "a"))),
    (5, Rule("e", "E", before="{opening}|{i}|(?![mnsd]){consonant}", example=("lejano", "E"))),
    (5, Rule("e", "E", after="{rhotic}", example=("crema", "E"))),
    (4, Rule("e", "e", example=("pensar", "e"))),
    (7, Rule("o", "O", before="{opening}|{i}|{consonant}", example=("montar", "O"))),
    (7, Rule("o", "O", after="{rhotic}", example=("perro", "O"))),
    (6, Rule("o", "o", example=("loco", "o"))),
    (10, Rule("{i}", "j", before="[aeou]", example=("diario", "j"))),
    (11, Rule("{i}", "i(", after="[aeo]", example=("aire", "i("))),
    (11, Rule("y", "i(", after="u", example=("muy", "i("))),
    (9, Rule("{i}", "I", before="{opening}|{consonant}", example=("silbar", "I"))),
    (9, Rule("{i}", "I", after="{rhotic}", example=("rico", "I"))),
    (8, Rule("{i}", "i", example=("chiflar", "i"))),
    (14, Rule("u", "w", before="[aeoi]", example=("cuatro", "w"))),
    (15, Rule("u", "u(", after="[aeo]", example=("aunque", "u("))),
    (13, Rule("u", "U", before="{opening}|{consonant}", example=("sujeto", "U"))),
    (13, Rule("u", "U", after="{rhotic}", example=("ruta", "U"))),
    (12, Rule("u", "u", example=("pulir", "u"))),
    (16, Rule("p", "p", example=("papa", "p"))),
    (17, Rule("t", "t", example=("tetera", "t"))),
    (19, Rule("k", "k_j", before="e|{i}", example=("queso", "k_j"))),
    (18, Rule("k", "k", example=("casa", "k"))),
    (20, Rule("b", "b", after=r"#|{nasal}\.", example=("invierno", "b"))),
    (21, Rule("b", "V", example=("silbar", "V"))),
    (22, Rule("d", "d", after=r"#|{nasal}\.|l\.", example=("caldo", "d"))),
    (23, Rule("d", "D", example=("mercado", "D"))),
    (24, Rule("g", "g", after=r"#|{nasal}\.", example=("angosto", "g"))),
    (25, Rule("g", "G", example=("pegar", "G"))),
    (26, Rule("ʧ", "tS", example=("mochila", "tS"))),
    (27, Rule("f", "f", example=("reforma", "f"))),
    (30, Rule("s", "z_[", before="{next}d", example=("desde", "z_["))),
    (28, Rule("s", "z", before="{next}{voiced}", example=("asbesto", "z"))),
    (29, Rule("s", "s_[", before="{next}t", example=("asterisco", "s_["))),
    (31, Rule("s", "s", example=("receta", "s"))),
    (32, Rule("x", "x", example=("mejor", "x"))),
    (33, Rule("ʝ", "dZ", after=r"#|{nasal}\.|l\.", example=("yunque", "dZ"))),
    (34, Rule("ʝ", "Z", example=("payaso", "Z"))),
    (35, Rule("m", "m", example=("medieval", "m"))),
    (36, Rule(r"n\.m", ". m_n", example=("enmedio", ". m_n"))),
    (37, Rule("n", "m", before="{next}[pbm]", example=("invierno", "m"))),
    (38, Rule("n", "M", before="{next}f", example=("informe", "M"))),
    (39, Rule("n", "n_[", before="{next}[td]", example=("anterior", "n_["))),
    (41, Rule("n", "n_j", before="{next}{palatal}", example=("inyección", "n_j"))),
    (42, Rule("n", "N", before="{next}[kgx]", example=("hangar", "N"))),
    (40, Rule("n", "n", example=("tina", "n"))),
    (43, Rule("ɲ", "n~", example=("niño", "n~"))),
    (44, Rule("l", "l_[", before="{next}[td]", example=("alto", "l_["))),
    (45, Rule("l", "l_j", before="{next}{palatal}", example=("salchicha", "l_j"))),
    (46, Rule("l", "l_0", after="[pkf]", example=("planta", "l_0"))),
    (47, Rule("l", "l", example=("loco", "l"))),
    (48, Rule("ɾ", "r(_0", after="[ptkf]", example=("crema", "r(_0"))),
    (49, Rule("ɾ", "r(_\\", before=r"\.|#|{consonant}", example=("mermar", "r(_\\"))),
    (50, Rule("ɾ", "r(", example=("arena", "r("))),
    (51, Rule("r", "r", example=("honrado", "r"))),
    (52, Rule("ʃ", "S", example=("xicoténcatl", "S"))),
    (53, Rule("ɬ", "tl", example=("popocatépetl", "tl"))),
)
_CLASSES = {
    "i": "[iy]",
    "consonant": "[^aeiouy. ]",
    "nasal": "[mnɲ]",
    "palatal": "[ʧʃʝɲɬ]",
    "rhotic": "[ɾr]",
    "voiced": "[bdgʝmnɲlɾr]",
    "next": r"\.?",  # in this syllable or the following one
    "opening": "{next}[ɾrx]",
}

# The paper lists rule 36 but keeps it out of T50, because it moves a syllable break.
ALLOPHONES = RuleTable(*(rule for number, rule in RULES if number != 36), **_CLASSES)
ALLOPHONES_WITH_MERGER = RuleTable(*(rule for _, rule in RULES), **_CLASSES)
