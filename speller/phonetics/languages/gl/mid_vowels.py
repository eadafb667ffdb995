"""Whether e and o are open (E, O) or close (e, o): what Galician spelling does not show.

`PAPER` holds Tables 4 and 7 of Braga and Coelho with their numbers. `AMENDMENTS` are read first:
they narrow rules that reach too far, add endings, and obey the word list. No amendment changes one
of the paper's examples. The input is marked as `letters` describes.
"""

from speller.phonetics.rules import Rule

PAPER = (
    Rule("{e}", "E", after="#", before=r" \S", example=("ti e eu", "E")),  # 1
    Rule("E", "e", after="#|#[dn]", before="s(?:t?[ea]s?)#", example=("este", "e")),  # 2
    Rule("{e}", "E", after="#", before="[xX]", example=("exame", "E")),  # 3
    Rule("{E}", "E", before="{C}[iu]{low}#", example=("seria", "E")),  # 4
    Rule("{E}", "E", before="{C}(?![mn]){C}[iu]{low}#", example=("modestia", "E")),  # 5
    Rule("[eE]", "E", before="n(?:za|cio|cia)s?#", example=("ciencia", "E")),  # 8, which 6 hides
    Rule("[eE]", "e", before="n(?:{C}|#)", example=("meten", "e")),  # 6
    Rule("é", "E", before="n#", example=("tamén", "E")),  # 7
    Rule("é", "e", before="s#", example=("lugués", "e")),  # 9
    Rule("[eE]", "e", before="[sz]as?#", example=("avareza", "e")),  # 10
    Rule("[eE]", "e", before="dos?#", example=("penedo", "e")),  # 11
    Rule("[eE]", "E", before="[mn]e#", example=("leme", "E")),  # 12
    Rule("{E}", "e", before="r#", example=("saber", "e")),  # 13
    Rule("{E}", "e", before="[uo]#", example=("freo", "e")),  # 14
    Rule("{E}", "E", before="la#", example=("cadela", "E")),  # 15
    Rule("[eE]", "E", before="l(?:(?!l){C}|#)", example=("papel", "E")),  # 16
    Rule("[eE]", "E", after="i", example=("fiestra", "E")),  # 17
    Rule("{E}", "e", before="i", example=("cheira", "e")),  # 18
    Rule("é", "E", example=("léxico", "E")),  # 19
    Rule("[eE]", "E", before="c[tn]", example=("dialecto", "E")),  # 20
    Rule("e", "e", before="{o}|{a}", example=("real", "e")),  # 21
    Rule("E", "e", before="ll|ñ|ch|x", example=("vello", "e")),  # 23
    Rule("{e}", "e", example=("despois", "e")),  # 24 and 25
    Rule("{o}", "o", before="n(?:es|{C}|#)", example=("acción", "o")),  # 3, which 1 hides
    Rule("ó", "o", after="#p", before="r", example=("pór", "o")),  # the note to 1
    Rule("ó", "O", example=("código", "O")),  # 1
    Rule("[oO]", "O", after="#h", before="[rst]", example=("hora", "O")),  # 2
    Rule("O", "o", before="r(?:es)?#", example=("mellores", "o")),  # 4
    Rule("[oO]", "O", before="z#", example=("voz", "O")),  # 5
    Rule("[oO]", "O", before="ces#", example=("voces", "O")),  # 6
    Rule("[oO]", "o", before="sos?#", example=("curioso", "o")),  # 7
    Rule("[oO]", "O", before="sas?#", example=("xeitosa", "O")),  # 8
    Rule("[oO]", "O", before="l(?:as?)?#", example=("caracol", "O")),  # 9
    Rule("[oO]", "O", before="is#", example=("caracois", "O")),  # 10
    Rule("O", "O", before="{C}i{low}#", example=("ocio", "O")),  # 11
    Rule("[oO]", "o", before="u", example=("mouro", "o")),  # 12
    Rule("[oO]", "o", before="i", example=("loita", "o")),  # 13
    Rule("[oO]", "o", after=r"\S", before="l(?!h){C}", example=("soltar", "o")),  # 14
    Rule("O", "o", before="a", example=("coroa", "o")),  # 15 and 16
    Rule("[oO]", "O", before="pt|b[tx]|c[tl]|gn", example=("optar", "O")),  # 17
    Rule("{o}", "o", example=("veciño", "o")),  # 18 and 19
)

AMENDMENTS = (
    Rule("È", "E", example=("terra", "E")),
    Rule("Ê", "e", example=("estrela", "e")),
    Rule("Ò", "O", example=("porta", "O")),
    Rule("Ô", "o", example=("cebola", "o")),
    # Away from the stress a vowel is close, but for the beginnings of the paper's examples.
    Rule("e", "e", after=r"\S", example=("sociedade", "e")),
    Rule("e", "e", before="[^X ]", example=("exemplo", "e")),
    Rule("o", "o", after=r"\S\S|#[^h]", example=("protocolo", "o")),
    # Endings that are open in learned words, and the plurals that the paper leaves out.
    Rule("E", "E", before="{C}{1,2}[iu]{low}[sn]?#", example=("criterios", "E")),
    Rule("E", "E", before="(?:la|ma)s?#", example=("problema", "E")),
    Rule("E", "E", before="r[bcntv][aeo][sn]?#|pt|X", example=("moderno", "E")),
    Rule("E", "E", before="str[aeo]s?#", example=("secuestro", "E")),
    Rule("O", "O", before="(?!n){C}{1,2}i{low}[sn]?#", example=("negocios", "O")),
    Rule("O", "O", before="(?:t[ae]|c[ao]|que|st[ae]|rt[ae]|rm[ae]|lt[ae])[sn]?#",
         example=("transporte", "O")),
    # The irregular preterites and the tenses made from them; regular ones (comeron) are close.
    Rule("E", "E", after="fix|tiv|houb|puid|pux|dix|quix|soub|troux|coub|#viñ|#d",
         before="(?:ron|ra[sn]?|se[sn]?|mos|ches|stes)#", example=("fixeron", "E")),
)  # fmt: skip
