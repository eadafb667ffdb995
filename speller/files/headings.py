"""Know a column of typed or of right forms by its name, in English, Portuguese or Spanish.

A list needs no header, so only its names can show one. Missing it would turn "de" into "para".
"""

import re
from collections.abc import Sequence

from speller.text.case import strip_accents

# Without accents. Galician's names are among those of its neighbours. The patterns are compiled on
# first use, since every command imports this module.
_TYPED = (
    r"from|wrong|bad|errors?|typos?|typed|misspel\w+|mistakes?|incorrect|old|source|src|before|"
    r"find|search|input|raw|noisy|key|slang|abbr\w*|original|originais|originales|orig|"
    r"de|desde|errad[oa]s?|erros?|errores|errone[oa]s?|incorrec?t[oa]s?|antes|antigu?[oa]|"
    r"orige[mn]|orixe|orixinal|entrada|buscar?|procurar|localizar|digitad[oa]|brut[oa]|"
    r"girias?|jerga|abrevia\w+|internetes|mal"
)
_RIGHT = (
    r"to|with|right|good|correct(ions?|ed)?|replace(ments?)?|fix(ed)?|gold|new|target|tgt|after|"
    r"output|value|clean|norm|normali[sz]\w+|expansion|meaning|suggestions?|standard|reference|"
    r"para|por|a|hacia|cert[oa]s?|correc?t[oa]s?|correc?c(ao|oes|ion|iones)|corr[ei][gx]id[oa]s?|"
    r"sub?stitu\w+|reemplaz\w+|trocar?|depois|despois|despues|nov[oa]|nuev[oa]|destino|saida|"
    r"salida|sugestao|sugerencia|significado|padrao|revisad[oa]|bien"
)
_NEUTRAL = (
    r"words?|terms?|tokens?|forms?|texts?|sentences?|spelling|reviews?|comments?|"
    r"pala[vb]ras?|termos?|terminos?|formas?|textos?|frases?|sentencas?|oracion|grafia|"
    r"comentarios?|avaliacao|resena"
)
_WORD = re.compile(r"[^\W\d_]+")
_MOST_WORDS = 3

TYPED, RIGHT, NEUTRAL = "typed", "right", "neutral"


def heading_of(cell: str) -> str | None:
    """What a name such as "errado", "forma_correta" or "word" says of its column, if anything."""
    words = _WORD.findall(strip_accents(cell[:60].lower()))
    found = [_heading_of_word(word) for word in words]
    if not 0 < len(words) <= _MOST_WORDS or None in found:
        return None
    # The first word that takes a side decides, as in "substituir por" or "palavra errada".
    return next((side for side in found if side != NEUTRAL), NEUTRAL)


def pair_columns(cells: Sequence[str]) -> tuple[int, int] | None:
    """Where the typed and the right forms are, if `cells` is a header that names both."""
    headings = [heading_of(cell) for cell in cells]
    for typed, right in (TYPED, RIGHT), (NEUTRAL, RIGHT), (TYPED, NEUTRAL):
        if typed in headings and right in headings:
            return headings.index(typed), headings.index(right)
    return None


def _heading_of_word(word: str) -> str | None:
    patterns = (TYPED, _TYPED), (RIGHT, _RIGHT), (NEUTRAL, _NEUTRAL)
    return next((side for side, pattern in patterns if re.fullmatch(pattern, word)), None)
