"""IPA phones as points in a space of articulations, so that any phone has a `nearest` known one."""

import unicodedata
from collections.abc import Iterable, Iterator
from functools import lru_cache

from speller.errors import OptionError

SILENCE = "sil"

# The IPA's charts. A consonant's column is its place: lips, lip and teeth, teeth, ridge, behind the
# ridge, curled back, palate, velum, uvula, pharynx, glottis. Each cell is voiceless, then voiced.
_CONSONANTS = {
    # (openness, nasal, lateral, vibrating)
    (0, 0, 0, 0): "pb -- -- td -- ʈɖ cɟ kɡ qɢ ʡ- ʔ-",
    (0, 0, 0, 0.1): "ʘɓ -- ǀ- ǃɗ ǂ- -- -ʄ -ɠ -ʛ -- --",
    (1, 0, 0, 0): "-- -- -- ʦʣ ʧʤ -- ʨʥ -- -- -- --",
    (2, 0, 0, 0): "ɸβ fv θð sz ʃʒ ʂʐ çʝ xɣ χʁ ħʕ hɦ",
    (2, 0, 1, 0): "-- -- -- ɬɮ ǁ- -- -- -- -- -- --",
    (3, 1, 0, 0): "-m -ɱ -- -n -- -ɳ -ɲ -ŋ -ɴ -- --",
    (3, 0, 0, 1): "-- -ⱱ -- -ɾ -- -ɽ -- -- -- -- --",
    (3, 0, 0, 2): "-ʙ -- -- -r -- -- -- -- -ʀ -- --",
    (3, 0, 1, 1): "-- -- -- -ɺ -- -- -- -- -- -- --",
    (4, 0, 1, 0): "-- -- -- -l -ɫ -ɭ -ʎ -ʟ -- -- --",
    (4, 0, 0, 0): "-- -ʋ -- -ɹ -- -ɻ -- -- -- -- --",
}
# From close to open; front, central and back; each cell unrounded, then rounded.
_VOWELS = ("iy ɨʉ ɯu", "ɪʏ -- -ʊ", "eø ɘɵ ɤo", "-- ə- --", "ɛœ ɜɞ ʌɔ", "æ- ɐ- --", "-ɶ a- ɑɒ")
_GLIDES = {"j": "i", "ɥ": "y", "ɰ": "ɯ", "w": "u"}
_SPELLINGS = {
    **{"g": "ɡ", "tʃ": "ʧ", "dʒ": "ʤ", "ts": "ʦ", "dz": "ʣ", "tɕ": "ʨ", "dʑ": "ʥ", "ɕ": "ʃ"},
    **{"ʑ": "ʒ", "ɧ": "ʃ", "ʍ": "w", "ɚ": "ɜ", "ɝ": "ɜ", "ɩ": "ɪ", "ɷ": "ʊ", "ʜ": "ħ", "ʢ": "ʕ"},
}


def _points() -> Iterator[tuple[str, tuple[float, ...]]]:
    for (openness, nasal, lateral, vibrating), row in _CONSONANTS.items():
        for place, cell in enumerate(row.split()):
            for voiced, phone in enumerate(cell):
                manner = (1.5 * openness, 4 * nasal, 2 * lateral, vibrating)
                yield phone, (0, 0.6 * place, 1.4 * voiced, *manner)
    for height, row in enumerate(_VOWELS):
        for back, cell in enumerate(row.split()):
            for rounded, phone in enumerate(cell):
                yield phone, (20, 1.2 * back, 0.9 * rounded, 0.6 * height, 0, 0, 0)


_POINTS = {phone: point for phone, point in _points() if phone != "-"}
_POINTS |= {glide: (19, *_POINTS[vowel][1:]) for glide, vowel in _GLIDES.items()}


def parse_phones(symbols: Iterable[str]) -> tuple[str, ...]:
    """A user's phones, checked, without the marks of stress and syllables that stand apart."""
    symbols = list(symbols)
    if not all(isinstance(symbol, str) for symbol in symbols):
        raise OptionError("phones must be strings of IPA, such as ['m', 'a', 's']")
    phones = tuple(phone for phone in symbols if phone not in ("ˈ", "ˌ", ".") and plain(phone))
    if set(phones) <= {SILENCE}:
        raise OptionError("there must be at least one phone")
    return phones


@lru_cache(maxsize=4096)
def plain(phone: str) -> tuple[str, ...]:
    """The letters of `phone` without marks: one, or more for such as a diphthong."""
    if phone == SILENCE:
        return (SILENCE,)
    letters = "".join(
        sign
        for sign in unicodedata.normalize("NFD", phone).replace("c\u0327", "ç")
        if unicodedata.category(sign) not in ("Mn", "Lm", "Sk", "Co") and sign not in ":.'"
    )
    for spelling, letter in _SPELLINGS.items():
        letters = letters.replace(spelling, letter)
    if not letters or not set(letters) <= _POINTS.keys():
        raise OptionError(f"{phone!r} is not an IPA phone; give phones such as m, a, t͡ʃ or ɾ")
    return tuple(dict.fromkeys(letters))


@lru_cache(maxsize=4096)
def nearest(phone: str, known: tuple[str, ...]) -> tuple[str, ...]:
    """For each letter of `phone`, the most similar of the `known` plain phones."""
    return tuple(
        letter if letter in known else min(known, key=lambda other: _distance(letter, other))
        for letter in plain(phone)
    )


def is_plosive(phone: str) -> bool:
    """Whether a phone is a closure and a short burst."""
    return plain(phone)[-1] in "pbtdʈɖcɟkɡqɢʡʔɓɗʄɠʛ"


def is_affricate(phone: str) -> bool:
    """Whether a phone is a closure and a long hiss, like the ch of Spanish."""
    return plain(phone)[-1] in "ʦʣʧʤʨʥ"


def is_sonorant(phone: str) -> bool:
    """Whether a phone starts as a vowel, a glide, a nasal or a liquid."""
    vowel, _, _, openness, *_ = _POINTS.get(plain(phone)[0], (0, 0, 0, 0))
    return bool(vowel) or openness > 3


def is_voiceless(phone: str) -> bool:
    """Whether a phone ends as a voiceless consonant."""
    vowel, _, voiced, *_ = _POINTS.get(plain(phone)[-1], (0, 0, 1))
    return not vowel and not voiced


def _distance(phone: str, other: str) -> float:
    if SILENCE in (phone, other):
        return float("inf")
    return sum(abs(a - b) for a, b in zip(_POINTS[phone], _POINTS[other], strict=True))
