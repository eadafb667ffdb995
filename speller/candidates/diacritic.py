"""Words that differ only in accents, tildes and cedillas."""

from speller.candidates.walk import within
from speller.pack.pack import Pack

_STRESSED = {"a": "áâ", "e": "éê", "i": "í", "o": "óô", "u": "ú"}
_UNSTRESSED = {ord(marked): plain for plain, marks in _STRESSED.items() for marked in marks}


def generate(word: str, pack: Pack) -> list[str]:
    found = (match.word for trie in pack.tries for match in within(trie, word, (0,), True))
    return [other for other in dict.fromkeys(found) if other != word]


def by_rule(word: str, pack: Pack) -> list[str]:
    """The same for words that no trie holds, since only a rule knows them: comprámolo.

    They have one accent, so each vowel is tried in turn.
    """
    bare = word.translate(_UNSTRESSED)
    forms = [
        bare[:place] + vowel + bare[place + 1 :]
        for place, letter in enumerate(bare)
        for vowel in _STRESSED.get(letter, "")
    ]
    return [form for form in (bare, *forms) if form != word and pack.entry(form).offered]


def with_last_accent(word: str) -> list[str]:
    """`word` itself, and with each accent that its last letter can take."""
    return [word, *(word[:-1] + vowel for vowel in _STRESSED.get(word[-1:], ""))]
