"""The pronunciation model: how Brazilians tend to change the phones of CMUdict.

The thesis prints a sample of its rules (Figure 2) and an example of each pattern (Table 2). The
other rows extend those. Where two rows give the same phones, the earlier one names the error.
"""

from typing import NamedTuple

from speller.speech.listener.patterns import (
    CODA_EPENTHESIS,
    CONSONANT,
    DEASPIRATION,
    DELETION,
    DEVOICING,
    INITIAL_EPENTHESIS,
    INSERTION,
    LATERAL,
    NASAL,
    PALATALIZATION,
    PARAGOGE,
    TH_FRONTING,
    VOWEL,
)


class Rule(NamedTuple):
    """The phones `old` become `new`; either may be empty.

    `context` is "left _ right", each side a sequence of choices such as `IY|IH`, where v is a
    vowel, c a consonant and # the edge of the word. `spelling` is a regular expression that the
    word must hold. `example` is a word and what the row makes of it.
    """

    pattern: str
    old: str
    new: str
    context: str
    example: tuple[str, str]
    spelling: str = ""

    @property
    def name(self) -> str:
        """The rule as a linguist writes it."""
        return f"{self.old or '0'} > {self.new or '0'} / {self.context}"


_STOP = "P|B|T|D|K|G"

RULES = (
    Rule(INITIAL_EPENTHESIS, "", "IY", "# _ S P|T|K|M|N|L", ("school", "IY S K UW L")),
    Rule(INITIAL_EPENTHESIS, "", "IH", "# _ S P|T|K|M|N|L", ("state", "IH S T EY T")),
    Rule(CODA_EPENTHESIS, "", "IY", f"{_STOP}|F|V|TH|SH|CH|JH _ #", ("dog", "D AO G IY")),
    Rule(CODA_EPENTHESIS, "", "IH", f"{_STOP}|F|V|TH|SH|CH|JH _ #", ("stop", "S T AA P IH")),
    Rule(CODA_EPENTHESIS, "", "IY", "M|N|S|Z|L _ #", ("time", "T AY M IY"), "[aeiou].?[mnsczl]e$"),
    Rule(CODA_EPENTHESIS, "", "IH", "v P|B|D|K|G _ T|V|M|N|JH", ("admit", "AH D IH M IH T")),
    Rule(CODA_EPENTHESIS, "T", "IH D", "c _ #", ("looked", "L UH K IH D"), "ed$"),
    Rule(CODA_EPENTHESIS, "D", "IH D", "c _ #", ("loved", "L AH V IH D"), "ed$"),
    Rule(DEVOICING, "Z", "S", "_ #", ("does", "D AH S")),
    Rule(DEVOICING, "V", "F", "_ #", ("leave", "L IY F")),
    Rule(DEVOICING, "JH", "CH", "_ #", ("ridge", "R IH CH")),
    Rule(DEVOICING, "B", "P", "_ #", ("cab", "K AE P")),
    Rule(DEVOICING, "D", "T", "_ #", ("code", "K OW T")),
    Rule(DEVOICING, "G", "K", "_ #", ("log", "L AO K")),
    Rule(TH_FRONTING, "TH", "F", "_", ("think", "F IH NG K")),
    Rule(TH_FRONTING, "TH", "S", "_", ("think", "S IH NG K")),
    Rule(TH_FRONTING, "TH", "T", "_", ("think", "T IH NG K")),
    Rule(TH_FRONTING, "DH", "D", "_", ("they", "D EY")),
    Rule(TH_FRONTING, "DH", "Z", "_", ("they", "Z EY")),
    Rule(TH_FRONTING, "DH", "V", "_", ("they", "V EY")),
    Rule(PALATALIZATION, "T", "CH", "_ IY|IH", ("teen", "CH IY N")),
    Rule(PALATALIZATION, "D", "JH", "_ IY|IH", ("deep", "JH IY P")),
    Rule(PALATALIZATION, "T", "CH", "_ UW", ("two", "CH UW")),
    # What is left of an epenthetic vowel that is whispered or dropped.
    Rule(PALATALIZATION, "T", "CH", "_ #", ("eat", "IY CH")),
    Rule(PALATALIZATION, "D", "JH", "_ #", ("aid", "EY JH")),
    # English models have no unaspirated p, t or k. But at the start of a word English b, d and g
    # are just that: voiceless, with a short voice onset time.
    Rule(DEASPIRATION, "P", "B", "# _ v|L|R", ("pay", "B EY")),
    Rule(DEASPIRATION, "T", "D", "# _ v|R", ("tea", "D IY")),
    Rule(DEASPIRATION, "K", "G", "# _ v|L|R", ("cold", "G OW L D")),
    Rule(LATERAL, "AH L", "OW", "c _ c|#", ("apple", "AE P OW")),
    Rule(LATERAL, "L", "", "OW|UW|AW _ c|#", ("goal", "G OW")),
    Rule(LATERAL, "L", "W", "v _ c|#", ("well", "W EH W")),
    Rule(LATERAL, "L", "UW", "IY|IH|EH|EY|AY|OY _ c|#", ("feel", "F IY UW")),
    # Nor have they nasal vowels: what they hear is no consonant, or the nearest to none.
    Rule(NASAL, "M", "", "v _ #", ("beam", "B IY")),
    Rule(NASAL, "N", "", "v _ #", ("moon", "M UW")),
    Rule(NASAL, "M", "NG", "v _ #", ("him", "HH IH NG")),
    Rule(NASAL, "N", "NG", "v _ #", ("thin", "TH IH NG")),
    Rule(PARAGOGE, "", "G", "NG _ #", ("wing", "W IH NG G")),
    Rule(PARAGOGE, "", "G IY", "NG _ #", ("king", "K IH NG G IY")),
    Rule(PARAGOGE, "", "K", "NG _ #", ("thing", "TH IH NG K")),
    Rule(CONSONANT, "R", "HH", "# _ v", ("rest", "HH EH S T")),
    Rule(CONSONANT, "HH", "R", "# _ v", ("how", "R AW")),
    Rule(CONSONANT, "CH", "SH", "_", ("cheap", "SH IY P")),
    Rule(CONSONANT, "JH", "ZH", "_", ("just", "ZH AH S T")),
    Rule(CONSONANT, "S", "Z", "v _ v", ("basic", "B EY Z IH K"), "[aeiou]s[aeiou]"),
    Rule(CONSONANT, "S", "Z", "_ M|N|L", ("small", "Z M AO L")),
    Rule(VOWEL, "IH", "IY", "_", ("live", "L IY V")),
    Rule(VOWEL, "IY", "IH", "_ c", ("sheep", "SH IH P")),
    Rule(VOWEL, "AE", "EH", "_", ("bad", "B EH D")),
    Rule(VOWEL, "EH", "AE", "_", ("said", "S AE D")),
    Rule(VOWEL, "UH", "UW", "_", ("pull", "P UW L")),
    Rule(VOWEL, "UW", "UH", "_ c", ("fool", "F UH L")),
    Rule(VOWEL, "UH", "AH", "_", ("put", "P AH T")),
    # Vowels read as they are spelt.
    Rule(VOWEL, "AE", "AA", "_", ("cap", "K AA P")),
    Rule(VOWEL, "AH", "AA", "# c _", ("love", "L AA V"), "^[^aeiou]+o"),
    Rule(VOWEL, "AH", "UW", "# c _", ("public", "P UW B L IH K"), "^[^aeiou]+u"),
    Rule(VOWEL, "ER", "AO R", "W _", ("work", "W AO R K"), "wor"),
    Rule(DELETION, "HH", "", "# _ v", ("heat", "IY T")),
    Rule(DELETION, "Y", "", "# _ IY|IH", ("year", "IH R")),
    Rule(DELETION, "W", "", "# _ UH|UW", ("woman", "UH M AH N")),
    Rule(DELETION, "T", "", "v _ #", ("foot", "F UH")),
    Rule(DELETION, "D", "", "v _ #", ("made", "M EY")),
    Rule(DELETION, "T", "", "c _ #", ("past", "P AE S")),
    Rule(DELETION, "D", "", "c _ #", ("mind", "M AY N")),
    Rule(DELETION, "S", "", "c _ #", ("wants", "W AA N T")),
    Rule(DELETION, "Z", "", "c _ #", ("needs", "N IY D")),
    Rule(INSERTION, "", "S", "P|T|K|F _ #", ("work", "W ER K S")),
    Rule(INSERTION, "", "HH", "# _ v", ("hour", "HH AW ER")),
    # Silent letters.
    Rule(INSERTION, "", "K", "# _ N", ("know", "K N OW"), "^kn"),
    Rule(INSERTION, "", "B", "M _ #", ("thumb", "TH AH M B"), "mb$"),
    Rule(INSERTION, "", "L", "AO|AA|AE|UH _ K|F|D", ("talk", "T AO L K"), "al[kf]|ould"),
    Rule(INSERTION, "", "T", "S _ AH L|N", ("listen", "L IH S T AH N"), "st(le|en)"),
)
