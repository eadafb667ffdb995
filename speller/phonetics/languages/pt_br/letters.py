"""The first table: consonants and glides from their letters, one character a phoneme.

Vowels stay as they are written, since their sound waits on the stress. Capitals stand for what
spelling does not decide, and the trees will: `X` for x, and `Q` and `G` for qu and gu before e or
i, where the u may be sounded.
"""

import re

from speller.phonetics.rules import Rule, RuleTable

LETTERS = "abcdefghijklmnopqrstuvwxyzáàâãçéêíóôõúü"
# The pronouns that a hyphen joins to a verb.
CLITICS = frozenset({
    "me", "te", "se", "nos", "vos", "lhe", "lhes",
    "o", "a", "os", "as", "lo", "la", "los", "las", "no", "na", "nas",
})  # fmt: skip

# Only rr, ss, cc and two vowels differ from the single letter; three of a kind are emphasis.
_REPEATED = re.compile(r"([^aeiourscx])(?=\1)|(.)(?=\2\2)")

PHONEMES = RuleTable(
    Rule("ch", "k", before="[lnr]", example=("christo", "k")),
    Rule("ch|sh", "ʃ", example=("chave", "ʃ")),
    Rule("lh", "ʎ", example=("filho", "ʎ")),
    Rule("nh", "ɲ", example=("ninho", "ɲ")),
    Rule("ph", "f", example=("philips", "f")),
    Rule("h", "", example=("hora", "")),
    Rule("rr", "x", example=("carro", "x")),
    Rule("r", "x", after="#|[lns]", example=("honra", "x")),
    Rule("r", "ɾ", example=("caro", "ɾ")),
    Rule("sc|xc", "s", before="{front}", example=("nascer", "s")),
    Rule("ss|sç|xs", "s", example=("massa", "s")),
    Rule("s", "z", before="{vowel}", after="{vowel}|tr[aâ]n", example=("casa", "z")),
    Rule("c|ç", "s", before="{front}", example=("cedo", "s")),
    Rule("ç", "s", example=("poço", "s")),
    Rule("ck|cq|c", "k", example=("cubo", "k")),
    Rule("qu", "Q", before="{front}", example=("quente", "Q")),
    Rule("qu|qü", "k w", before="{vowel}", example=("quatro", "k w")),
    Rule("q", "k", example=("qatar", "k")),
    Rule("gu", "G", before="{front}", example=("guerra", "G")),
    Rule("gu|gü", "g w", before="{vowel}", example=("água", "g w")),
    Rule("g", "ʒ", before="{front}", example=("gelo", "ʒ")),
    Rule("j", "ʒ", example=("janela", "ʒ")),
    Rule("x", "ʃ", after="#", example=("xícara", "ʃ")),
    Rule("x", "s", before="{consonant}|#", after="#e", example=("explicar", "s")),
    Rule("x", "s", before="{consonant}", after="[eê]", example=("texto", "s")),
    Rule("x", "k s", before="{consonant}|#", example=("tórax", "k s")),
    Rule("x", "z", after="#[eê]|#ine|#[cr][oe]e", example=("exame", "z")),
    Rule("x", "ʃ", after="[ae]i|#en|#me", example=("caixa", "ʃ")),
    Rule("x", "X", example=("fixo", "X")),
    # Hiatus: the high vowel has a syllable to itself, though no accent shows it.
    Rule("i", "i", before="nh|{closed}|u#", after="{vowel}", example=("rainha", "i")),
    Rule(
        "i", "i", before="ç[ãõ]|d(?:ade|or)|r[aáãeií]", after="[bclnrt]u", example=("intuição", "i")
    ),
    Rule("i", "i", before="ç[ãõ]|r[aáãeií]", after="tra|#[cs]a", example=("sairia", "i")),
    Rule("i", "i", before="[bz]", after="#pro|ju", example=("proibir", "i")),
    Rule("u", "u", before="nh|{closed}", after="{vowel}", example=("raul", "u")),
    Rule("u", "u", before="[nt]", after="#re", example=("reunir", "u")),
    Rule("i|y", "j", after="[aáâeéêoóôú]|[^gq]u|#u", example=("pai", "j")),
    Rule("u", "w", after="[aáâeéêoóô]", example=("mau", "w")),
    Rule("u", "w", before="#", after="i", example=("partiu", "w")),
    Rule("e|i", "j", after="[ãõ]", example=("mãe", "j")),
    Rule("o", "w", after="ã", example=("pão", "w")),
    Rule("o", "w", before="s?#", after="a", example=("aos", "w")),
    Rule("y", "j", before="{vowel}", after="#", example=("yoga", "j")),
    Rule("y", "e", before="#", after="[a-z]{2}{consonant}", example=("hobby", "e")),
    Rule("y", "i", example=("tyson", "i")),
    Rule("w", "u", before="(?!{vowel}|h)", after="#|{consonant}", example=("wlamir", "u")),
    Rule("ü", "u", example=("müller", "u")),
    Rule("à", "a", example=("àquele", "a")),
    vowel="[aeiouyáàâãéêíóôõúü]",
    front="[eiyéêí]",
    consonant="[bcçdfgjklmnpqrstvwxz]",
    # A consonant that closes the syllable, other than s.
    closed="[lmnrz](?!{vowel}|h|r)",
)


def read_letters(word: str) -> str:
    """The phonemes of a word made of `LETTERS`."""
    return PHONEMES.rewrite(_REPEATED.sub("", word))
