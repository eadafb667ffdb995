"""Words that differ only in accents, tildes and cedillas."""

from speller.candidates.walk import within
from speller.pack.pack import Pack


def generate(word: str, pack: Pack) -> list[str]:
    found = (match.word for trie in pack.tries for match in within(trie, word, (0,), True))
    return [other for other in dict.fromkeys(found) if other != word]
