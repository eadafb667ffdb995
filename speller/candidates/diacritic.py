"""Words that differ only in accents, tildes and cedillas."""

from speller.candidates.offered import Offers
from speller.pack.pack import Pack

_STRESSED = {"a": "áâ", "e": "éê", "i": "í", "o": "óô", "u": "ú"}
_UNSTRESSED = {ord(marked): plain for plain, marks in _STRESSED.items() for marked in marks}


def generate(word: str, pack: Pack) -> list[str]:
    return [other for other in Offers.of(pack).spellings(word) if other != word]


def by_rule(word: str, pack: Pack) -> list[str]:
    """The same for words that no trie holds, since only a rule knows them: comprámolo.

    They have one accent, so each vowel is tried in turn.
    """
    bare = word if word.isascii() else word.translate(_UNSTRESSED)
    forms = [bare]
    for place in range(len(bare)):
        for vowel in _STRESSED.get(bare[place], ""):
            forms.append(f"{bare[:place]}{vowel}{bare[place + 1 :]}")
    return [form for form in Offers.of(pack).among(forms) if form != word]


def with_last_accent(word: str) -> list[str]:
    """`word` itself, and with each accent that its last letter can take."""
    return [word] + [word[:-1] + vowel for vowel in _STRESSED.get(word[-1:], "")]
