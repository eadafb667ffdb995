"""Words that are respelt before the rules read them. The lists are model-written."""

import unicodedata

# Only those that are no word themselves. Units are most often read in the plural.
_ABBREVIATIONS = {
    "sr": "senhor", "sra": "senhóra", "srs": "senhôres", "sras": "senhóras", "srta": "senhorita",
    "dr": "doutor", "dra": "doutôra", "prof": "professor", "profa": "professôra",
    "av": "avenida", "pág": "página", "ltda": "limitada", "séc": "século",
    "etc": "etecétera", "obs": "observação", "vs": "vérsus",
    "km": "quilômetros", "cm": "centímetros", "mm": "milímetros", "kg": "quilos",
    "mg": "miligramas", "ml": "mililitros", "min": "minutos", "hs": "hóras",
}  # fmt: skip

# Common words that the trees misread, with the accent that would tell their stressed vowel.
_ACCENTED = (
    "bóla", "colégas", "contêxto", "córtes", "dóse", "fatôres", "fécha", "impórta", "majór", "méta",
    "móro", "ólha", "péça", "péças", "percébe", "piór", "pósso", "próvas",
)  # fmt: skip

# The sounded u that took a diaeresis until 2009, and an x that the trees misread.
_RESPELT = {
    "bilíngue": "bilíngüe", "consequente": "conseqüente", "eloquente": "eloqüente",
    "equino": "eqüino", "quinquênio": "qüinqüênio", "tóxico": "tócsico",
}  # fmt: skip


def _without_stress_accent(word: str) -> str:
    bare = unicodedata.normalize("NFD", word).replace("\u0301", "").replace("\u0302", "")
    return unicodedata.normalize("NFC", bare)


EXCEPTIONS = _ABBREVIATIONS | _RESPELT | {_without_stress_accent(word): word for word in _ACCENTED}
