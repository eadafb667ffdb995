"""The sound key: a transcription that merges whatever Brazilian writers confuse.

`sound_key` runs on every word of a lexicon, so it does without syllables, stress and trees. One
table reads the letters, blind to accents, and a second raises the weak vowels. A phone is one
character: `x` is [ʃ], `j` is [ʒ], `s` is both [s] and [z], and `A` is the nasal diphthong of *não*.
"""

import re

from speller.phonetics.rules import Rule, RuleTable
from speller.phonetics.spelling import spoken_parts

_LETTERS = "abcçdefghijklmnopqrstuvwxyz"
_DOUBLED = re.compile(r"(.)(?=\1)")

SOUNDS = RuleTable(
    Rule("ch|sh|tch", "x", example=("chuva", "x")),
    Rule("ck", "k", example=("rock", "k")),
    Rule("c", "s", before="[eiy]", example=("cedo", "s")),
    # The cedilla of -ção is left out so often that -cão has to share its key.
    Rule("c", "s", before="(?:aos?|oes)#", after="[a-z]", example=("cancao", "s")),
    Rule("co|cu", "k", before="en", example=("cincoenta", "k")),
    Rule("c", "k", example=("casa", "k")),
    Rule("ç|z", "s", example=("meza", "s")),
    Rule("qu", "k", before="[eiy]", example=("quero", "k")),
    Rule("q", "k", example=("quatro", "k")),
    Rule("gu", "g", before="[eiy]", example=("guerra", "g")),
    Rule("g", "j", before="[eiy]", example=("gente", "j")),
    Rule("x", "k s", before="#", example=("durex", "k s")),
    Rule("x", "s", before="[^aeiouyh]", example=("texto", "s")),
    Rule("x", "s", after="#e|#[hr]e|#ine|#coe|#pre|au|trou|sinta", example=("exame", "s")),
    Rule("x", "s", before="im", after="pro|ma", example=("proximo", "s")),
    Rule("x", "k s", after="fi|[lns]e|flu|do|#[ao]", example=("fixo", "k s")),
    Rule("x", "k s", before="i(?!nh)", after="t[ao]|[imr]o|ma|oa", example=("taxi", "k s")),
    Rule("ph", "f", example=("iphone", "f")),
    Rule("h", "i", before="{vowel}", after="[ln]", example=("filha", "i")),
    Rule("h", "", example=("hoje", "")),
    Rule("ao", "A", before="s?#", example=("nao", "A")),
    Rule("aum|aom|am", "A", before="#", example=("falam", "A")),
    Rule("n", "", before="#", after="a", example=("amanhan", "")),
    Rule("n", "", before="t", after="ui", example=("muinto", "")),
    Rule("m", "n", before="{coda}", example=("tambem", "n")),
    Rule("ou", "o", example=("pouco", "o")),
    Rule("l", "", before="{coda}", after="o", example=("voltar", "")),
    Rule("l", "u", before="{coda}", example=("alto", "u")),
    Rule("i", "", before="[sz]#", after="[aeo]|[^gq]u", example=("treis", "")),
    Rule("i", "", before="[^sz]|[sz].", after="e", example=("dinheiro", "")),
    Rule("i", "", before="x|ch", after="a", example=("caixa", "")),
    Rule("e|en|in", "", before="s#", after="o", example=("botoens", "")),
    Rule("r", "", before="#", after="[a-z]{2}[aei]", example=("comprar", "")),
    Rule("y", "i", example=("motoboy", "i")),
    Rule("w", "u", example=("kiwi", "u")),
    vowel="[aeiouy]",
    coda="(?![aeiouyh])",
)

# Speakers break up these clusters with a vowel, and writers put it down: adevogado, opição.
EPENTHESIS = RuleTable(
    Rule("{weak}", "", before="[jkmv]", after="d", example=("adevogado", "")),
    Rule("{weak}", "", before="[djmstv]", after="[aiou]b", example=("abisurdo", "")),
    Rule("{weak}", "", before="[nst]", after="[kp]", example=("peneu", "")),
    Rule("{weak}", "", before="[mn]", after="[a-z][gt]", example=("ritimo", "")),
    Rule("e|i", "", before="s?#", after="[a-z][bdfgkpt]", example=("internete", "")),
    # An e with one vowel after it is most likely stressed.
    weak="i|e(?=(?:[^aeiouA]*[aeiouA]){2})",
)

RAISING = RuleTable(
    Rule("e", "i", before="{unstressed}|[ao]", example=("menino", "i")),
    Rule("o", "u", before="{unstressed}|[ae]", example=("moleke", "u")),
    # Last in the word, or two syllables from its end; a final stop has lost its vowel above.
    unstressed="s?#|{syllable}(?:{syllable}|[^aeiouA]*[bdfgkpt]s?#)",
    syllable="[^aeiouA]*[aeiouA]",
)


def sound_key(word: str) -> str:
    """The key of any string. What is not a Latin letter does not count."""
    if word.isascii() and word.isalpha():
        letters = word.lower()
    else:
        letters = "".join(spoken_parts(word, _LETTERS))
    sounds = SOUNDS.rewrite(_DOUBLED.sub("", letters))
    return _DOUBLED.sub("", RAISING.rewrite(EPENTHESIS.rewrite(sounds)))
