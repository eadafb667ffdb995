"""The text transformation of the Mexbet paper (Table 2) and its inverse.

As printed, the table loses spelling: "hola" and "ola" both give "ola". So each row here writes a
capital that nothing else writes, and the printed form is one step further.
"""

import re
from unicodedata import normalize

from speller.phonetics.rules import Rule, RuleTable

TRANSFORMATION = RuleTable(
    Rule("á", "A", example=("cuál", "A")),
    Rule("é", "E", example=("café", "E")),
    Rule("í", "I", example=("maría", "I")),
    Rule("ó", "O", example=("noción", "O")),
    Rule("ú", "U", example=("algún", "U")),
    Rule("ü", "W", example=("güero", "W")),
    Rule("ñ", "N", example=("niño", "N")),
    Rule("cc", "KS", before="{front}", example=("accionar", "KS")),
    Rule("ll", "Z", example=("llamar", "Z")),
    Rule("rr", "R", example=("carro", "R")),
    Rule("ps", "P", after="#", example=("psicología", "P")),
    Rule("gu", "G", before="{front}", example=("guerra", "G")),
    Rule("g", "X", before="{front}", example=("gitano", "X")),
    Rule("qu", "K", before="{front}", example=("queso", "K")),
    Rule("c", "S", before="{front}", example=("cemento", "S")),
    Rule("y", "Y", before="#", example=("buey", "Y")),
    Rule("h", "H", after="#|[^cs]|#des", example=("hola", "H")),
    front="[eiéí]",
)
_SPELLINGS = {rule.phones: rule.letters for rule in TRANSFORMATION.rules}
_CAPITAL = re.compile("|".join(_SPELLINGS))
_AS_PRINTED = str.maketrans("KSPGXYz", "kssgxis", "H")


def transform_text(text: str, *, reversible: bool = True) -> str:
    """Spanish text in lower case, with an ASCII capital for each irregular spelling: `TT`.

    With `reversible=False` the result is the paper's printed form, which cannot be restored.
    """
    transformed = TRANSFORMATION.rewrite(normalize("NFC", text.lower()))
    return transformed if reversible else transformed.translate(_AS_PRINTED)


def restore_text(text: str) -> str:
    """The lower-case text that `transform_text` was given: `TT_INV`."""
    return _CAPITAL.sub(lambda capital: _SPELLINGS[capital[0]], text)
