"""The second table: from phonemes with syllables and stress to the phones of São Paulo.

The stress mark stands just before its vowel. `E` and `O` are mid vowels that may be open or close,
which spelling does not show; the trees decide them.
"""

from speller.phonetics.rules import Rule, RuleTable

PHONES = RuleTable(
    # Nasal diphthongs and vowels. A nasal consonant in the coda is heard only in its vowel.
    Rule("ãw", "ã w̃", example=("pão", "ã w̃")),
    Rule("ãj", "ã j̃", example=("mãe", "ã j̃")),
    Rule("õj", "õ j̃", example=("põe", "õ j̃")),
    Rule("am", "ã w̃", before="#", example=("falam", "ã w̃")),
    Rule("[eéê]m", "ẽ j̃", before="#", example=("também", "ẽ j̃")),
    Rule("[eéê]n", "ẽ j̃", before="s?#", example=("homens", "ẽ j̃")),
    Rule("[aáâã][mn]", "ã", example=("canto", "ã")),
    Rule("[eéê][mn]", "ẽ", example=("tempo", "ẽ")),
    Rule("[ií][mn]", "ĩ", example=("fim", "ĩ")),
    Rule("[oóôõ][mn]", "õ", example=("bom", "õ")),
    Rule("[uú][mn]", "ũ", example=("mundo", "ũ")),
    Rule("[aáâ]", "ã", before="{nasalising}", example=("cama", "ã")),
    Rule("[eéê]", "ẽ", before="{nasalising}", example=("pena", "ẽ")),
    Rule("[ií]", "ĩ", before="{nasalising}", example=("vinho", "ĩ")),
    Rule("[oóô]", "õ", before="{nasalising}", example=("sonhar", "õ")),
    Rule("[uú]", "ũ", before="{nasalising}", example=("uma", "ũ")),
    # Oral vowels. A monosyllable in e or o without an accent is a weak word: de, que, os.
    Rule("e", "i", before="s?#", after="ˈ", example=("de", "i")),
    Rule("o", "u", before="s?#", after="ˈ", example=("dos", "u")),
    Rule("a", "a", after="ˈ", example=("pá", "a")),
    Rule("a", "ə", before="s?#", example=("casa", "ə")),
    Rule("e", "ɪ", before="s?#", example=("vale", "ɪ")),
    Rule("o", "ʊ", before="s?#", example=("gato", "ʊ")),
    Rule("e", "E", example=("teto", "E")),
    Rule("o", "O", example=("bola", "O")),
    Rule("á", "a", example=("pá", "a")),
    Rule("â", "ã", example=("lâ", "ã")),
    Rule("é", "ɛ", example=("pé", "ɛ")),
    Rule("ê", "e", example=("você", "e")),
    Rule("í", "i", example=("país", "i")),
    Rule("ó", "ɔ", example=("avó", "ɔ")),
    Rule("ô", "o", example=("avô", "o")),
    Rule("ú", "u", example=("baú", "u")),
    # Consonants. At the end of a word, s and r answer to the first sound of the next.
    Rule("tʃ", "tʃ", example=("tchau", "tʃ")),
    Rule("t", "tʃ", before="{palatalising}", example=("tia", "tʃ")),
    Rule("d", "dʒ", before="{palatalising}", example=("tarde", "dʒ")),
    Rule("l", "w", before="{coda}", example=("sal", "w")),
    Rule("ɾ", "ɾ", before=" {vowel}", example=("por isso", "ɾ")),
    Rule("ɾ", "ɣ", before="[. ]{voiced}", example=("carga", "ɣ")),
    Rule("ɾ", "x", before="{coda}", example=("porta", "x")),
    Rule("s|z", "z", before="[. ]{voiced}| {vowel}", example=("as asas", "z")),
    Rule("z", "s", before="{coda}", example=("paz", "s")),
    vowel="ˈ?[aeiouáâãéêíóôõú]",
    coda="(?!{vowel})",
    voiced="[bdgGvzʒmnɲlʎ]",
    nasalising=r"\.ɲ|(?<=ˈ.)\.[mn]",
    palatalising=r"ˈ?(?:[ií]|es?#)|\.|#",
)
