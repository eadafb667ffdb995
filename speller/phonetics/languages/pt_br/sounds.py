"""The tables that follow syllables and stress: `VOWELS` before the trees, `ALLOPHONES` after.

The stress mark stands just before its vowel. `E` and `O` are mid vowels that may be open or close,
which spelling does not show. `J` and `W` are nasal glides, until the last table writes them out.
"""

from speller.phonetics.rules import Rule, RuleTable

VOWELS = RuleTable(
    # A nasal consonant that closes a syllable is heard only in its vowel.
    Rule("ãw", "ã W", example=("pão", "ã W")),
    Rule("ãj", "ã J", example=("mãe", "ã J")),
    Rule("õjm|õj", "õ J", example=("põe", "õ J")),
    Rule("uj", "ũ J", before=r"\.t", after="#mˈ", example=("muito", "ũ J")),
    Rule("am", "ã W", before="#", example=("falam", "ã W")),
    Rule("[eéê][mn]", "ẽ J", before="s?#", example=("também", "ẽ J")),
    Rule("[aáâã][mn]", "ã", example=("canto", "ã")),
    Rule("[eéê][mn]", "ẽ", example=("tempo", "ẽ")),
    Rule("[ií][mn]", "ĩ", example=("fim", "ĩ")),
    Rule("[oóôõ][mn]", "õ", example=("bom", "õ")),
    Rule("[uú][mn]", "ũ", example=("mundo", "ũ")),
    # One that opens the next syllable nasalises a stressed vowel; nh nasalises any.
    Rule("[aáâ]", "ã", before="{nasalising}", example=("cama", "ã")),
    Rule("[eéê]", "ẽ", before="{nasalising}", example=("pena", "ẽ")),
    Rule("[ií]", "ĩ", before="{nasalising}", example=("vinho", "ĩ")),
    Rule("[oóô]", "õ", before="{nasalising}", example=("sonhar", "õ")),
    Rule("[uú]", "ũ", before="{nasalising}", example=("uma", "ũ")),
    # A monosyllable in e or o that has no accent is a weak word: de, que, os.
    Rule("e", "i", before="s?#", after="ˈ", example=("de", "i")),
    Rule("o", "u", before="s?#", after="ˈ", example=("dos", "u")),
    Rule("a", "ə", before="s?#", after="[^ˈ]", example=("casa", "ə")),
    Rule("e|i", "ɪ", before="s?#", after="[^ˈ]", example=("vale", "ɪ")),
    Rule("o|u", "ʊ", before="s?#", after="[^ˈ]", example=("gato", "ʊ")),
    Rule("i", "ɪ", before="l#", after="[^ˈ]", example=("fácil", "ɪ")),
    Rule("e", "i", before=r"\.[aeo]s?#", after="[^ˈ]", example=("óleo", "i")),
    Rule("e", "i", before="{suffix}", after=r"\.[td]", example=("fortemente", "i")),
    # Mid vowels that grammar decides.
    Rule("e", "e", before=r"w|j(?!\.as?#)", example=("meu", "e")),
    Rule("o", "o", before=r"w|\.[aeo]", example=("boa", "o")),
    Rule("o", "o", before=r"\.zo#", example=("famoso", "o")),
    Rule("e", "ɛ", before="{past_ending}", after="{strong_past}", example=("tivesse", "ɛ")),
    # The rest are open only under stress, which the stem of an adverb or a diminutive once had.
    Rule("e", "E", after="ˈ", example=("teto", "E")),
    Rule("o", "O", after="ˈ", example=("bola", "O")),
    Rule("e", "E", before="{derived}", example=("certamente", "E")),
    Rule("o", "O", before="{derived}", example=("sozinho", "O")),
    Rule("á", "a", example=("pá", "a")),
    Rule("â", "ã", example=("lâ", "ã")),
    Rule("é", "ɛ", example=("pé", "ɛ")),
    Rule("ê", "e", example=("você", "e")),
    Rule("í", "i", example=("país", "i")),
    Rule("ó", "ɔ", example=("avó", "ɔ")),
    Rule("ô", "o", example=("avô", "o")),
    Rule("ú", "u", example=("baú", "u")),
    nasalising=r"\.ɲ|(?<=ˈ.)\.[mn]",
    suffix=r"\.mˈen\.te#|\.zˈi\.ɲ",
    derived=r"[jlsɾ]?\.[^.ˈ]+(?:[ae](?:{suffix})|ˈi\.ɲ[ao]s?#)",
    # The irregular past stems: tiv-, fiz-, quis-, pus-, diss-, pud-, houv-, soub-, troux-, vi-.
    strong_past=r"ti\.vˈ|[fQ]i\.zˈ|pu\.[zd]ˈ|di\.sˈ|#ow\.vˈ|[ks]ow\.bˈ|ow\.Xˈ|vi\.ˈ",
    past_ending=r"ɾ#|ɾ\.mos#|\.[ɾs][ae][ms]?#",
)

ALLOPHONES = RuleTable(
    Rule("J", "j̃", example=("mãe", "j̃")),
    Rule("W", "w̃", example=("pão", "w̃")),
    Rule("tʃ", "tʃ", example=("tchau", "tʃ")),
    # A stop cannot end a word, and d seldom ends a syllable: speakers add a vowel.
    Rule("t", ". tʃ ɪ", before="s?#", example=("internet", ". tʃ ɪ")),
    Rule("d", ". dʒ ɪ", before="s?#", example=("download", ". dʒ ɪ")),
    Rule("p", ". p ɪ", before="#", example=("usp", ". p ɪ")),
    Rule("b", ". b ɪ", before="#", example=("pib", ". b ɪ")),
    Rule("k", ". k ɪ", before="#", example=("rock", ". k ɪ")),
    Rule("g", ". g ɪ", before="#", example=("blog", ". g ɪ")),
    Rule("f", ". f ɪ", before="#", example=("chef", ". f ɪ")),
    Rule("d", ". dʒ i", before=r"s?\.", example=("advogado", ". dʒ i")),
    Rule("t", "tʃ", before=r"ˈ?[iĩɪ]|\.", example=("tia", "tʃ")),
    Rule("d", "dʒ", before="ˈ?[iĩɪ]", example=("tarde", "dʒ")),
    Rule("l", "w", before="{coda}", example=("sal", "w")),
    # At the end of a word, r and s answer to the first sound of the next.
    Rule("ɾ", "ɾ", before=" {vowel}", example=("por isso", "ɾ")),
    Rule("ɾ", "ɣ", before="[. ]{voiced}", example=("carga", "ɣ")),
    Rule("ɾ", "x", before="{coda}", example=("porta", "x")),
    Rule("s|z", "z", before="[. ]{voiced}| {vowel}", example=("as asas", "z")),
    Rule("s", "ʃ", before=r"\.tˈ?[iĩ]", example=("plástico", "ʃ")),
    Rule("z", "s", before="{coda}", example=("paz", "s")),
    vowel="ˈ?[aeiouɛɔəɪʊãẽĩõũ]",
    coda="(?!{vowel})",
    voiced="[bdgvzʒmnɲlʎ]",
)
