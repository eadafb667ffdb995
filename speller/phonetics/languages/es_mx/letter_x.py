"""The four sounds of x. It is /ks/ unless a list below says otherwise; see `respell_x`.

The lists are model-written, from Table 3 of the Mexbet paper and common Mexican names. An entry is
any part of a word, without accents; ^ and $ are the word's edges. The first list that fits wins.
"""

import re

_SOUNDS = {
    "ʃ": r"""
        ^mexicas?$ ^mexicayotl ^xol[oa] ^xicotenc ^xicohtenc ^xoco ^xitle ^xiuh ^xipe ^xibalb ^xel
        ^xaman ^xtab ^xoxo ^axolot ^axayac ^uxmal ^holbox ^ixchel ^yax ^oxk ^oxch ^tix ^maxcan
        ^tekax ^chemax ^wixari ^coyolxau ^mixiot ^xunan ^x[ckpt]
    """,
    "j": """
        mexic mexiq ^mexia$ oaxac oaxaq ^texas$ ^texan ^xalap ^xalis ^xalos ^xaltoc ^ximen ^xavier
        ^xerez ^xico$ ^xicotepec ^xilotepec ^mixes?$ ^tlaxia ^quixot ^axusco ^roxas$
    """,
    "s": """
        ^x[aeiou] xoch xtl xtepec ^taxc ^taxq ^texc ^texm ^tlaxc ^tuxp ^ixt ^ixm ^ixc ^mixtec
        ^mixteq ^mixq ^huixq ^atlixc ^temixc ^nixtam ^calixt ^mexcal ^cuexc
    """,
}
_PATTERNS = {sound: re.compile("|".join(stems.split())) for sound, stems in _SOUNDS.items()}
_UNACCENTED = str.maketrans("áéíóúü", "aeiouu")


def respell_x(word: str) -> str:
    """The word with s, j or ʃ in place of each x that has one of those sounds."""
    if "x" not in word:
        return word
    plain = word.translate(_UNACCENTED)
    letters = list(word)
    for sound, pattern in _PATTERNS.items():
        for stem in pattern.finditer(plain):
            for position in range(*stem.span()):
                if letters[position] == "x":
                    letters[position] = sound
    return "".join(letters)
