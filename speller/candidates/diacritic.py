"""Words that differ only in accents, tildes and cedillas."""

from speller.candidates.offered import Offers
from speller.pack.pack import Pack

_STRESSED = {"a": "áâ", "e": "éê", "i": "í", "o": "óô", "u": "ú"}
_UNSTRESSED = {ord(marked): plain for plain, marks in _STRESSED.items() for marked in marks}
_NASAL = (("ao", "ão"), ("oes", "ões"))
_STRESSABLE = 3


def generate(word: str, pack: Pack) -> list[str]:
    return [other for other in Offers.of(pack).spellings(word) if other != word]


def by_rule(word: str, pack: Pack) -> list[str]:
    """The same for words that no trie holds: only a rule knows them (comprámolo), or they are too
    rare or too rude to be offered for any other word.

    They have one accent, so each vowel is tried in turn.
    """
    offers = Offers.of(pack)
    bare = word if word.isascii() else word.translate(_UNSTRESSED)
    found = [bare] if bare != word and offers.holds(bare) else []
    # Any known word will do if it only lacks an accent on one of its last vowels.
    lenient = _STRESSABLE if bare == word else 0
    for place in range(len(bare) - 1, -1, -1):
        marked = _STRESSED.get(bare[place], "")
        for vowel in marked:
            form = f"{bare[:place]}{vowel}{bare[place + 1 :]}"
            if form != word and (offers.is_own(form) if lenient > 0 else offers.holds(form)):
                found.append(form)
        lenient -= 1 if marked else 0
    for typed, nasal in _NASAL:
        if word.endswith(typed) and offers.is_own(form := word[: -len(typed)] + nasal):
            found.append(form)
    return found


def with_last_accent(word: str) -> list[str]:
    """`word` itself, and with each accent that its last letter can take."""
    return [word] + [word[:-1] + vowel for vowel in _STRESSED.get(word[-1:], "")]
