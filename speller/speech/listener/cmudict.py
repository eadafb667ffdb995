"""English words and their phones, from the copy of CMUdict that comes with pocketsphinx."""

import re
import unicodedata
from functools import cache
from pathlib import Path

from speller import extras

#: ARPAbet symbols, without stress.
Phones = tuple[str, ...]

_VOWELS = "AA ɑ AE æ AH ʌ AO ɔ AW aʊ AY aɪ EH ɛ ER ɝ EY eɪ IH ɪ IY i OW oʊ OY ɔɪ UH ʊ UW u"
_CONSONANTS = (
    "B b CH tʃ D d DH ð F f G ɡ HH h JH dʒ K k L l M m N n NG ŋ P p R ɹ S s SH ʃ T t TH θ V v W w "
    "Y j Z z ZH ʒ"
)
IPA: dict[str, str] = dict(re.findall(r"(\S+) (\S+)", f"{_VOWELS} {_CONSONANTS}"))
VOWELS = frozenset(_VOWELS.split()[::2])

# Signs that are read aloud count as words, so that they are refused rather than passed over.
_WORD = re.compile(r"[^\W_]+(?:['.-][^\W_]+)*|[$%&+=@£€]")
_APOSTROPHES = str.maketrans("’‘´`ʼ", "'''''", "\u00ad")


def to_ipa(phones: Phones | list[str]) -> str:
    """The phones in the International Phonetic Alphabet."""
    return "".join(IPA[phone] for phone in phones)


def split_words(text: str) -> list[str]:
    """The words of `text` as it spells them. A compound that the dictionary lacks is split."""
    words = _WORD.findall(unicodedata.normalize("NFC", text.translate(_APOSTROPHES)))
    return [
        part
        for word in words
        for part in ([word] if pronunciations(word) else re.split(r"(?<!\d)[.-]|[.-](?!\d)", word))
    ]


def pronunciations(word: str) -> list[Phones]:
    """Each right way to say `word`; none if the dictionary lacks it."""
    return [tuple(phones.split()) for phones in entries().get(headword(word), ())]


def headword(word: str) -> str:
    """`word` as the dictionary spells it: in lower case, without accents."""
    letters = unicodedata.normalize("NFKD", word.lower())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@cache
def entries() -> dict[str, list[str]]:
    """The whole dictionary, with spaces between phones."""
    path = Path(extras.load("speech", "pocketsphinx").get_model_path("en-us/cmudict-en-us.dict"))
    found: dict[str, list[str]] = {}
    for line in path.read_text(encoding="utf-8").splitlines():
        word, _, phones = line.partition(" ")
        found.setdefault(word.partition("(")[0], []).append(phones)
    return found
