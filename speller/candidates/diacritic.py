"""Words that differ only in accents, tildes and cedillas."""

from speller.pack.pack import Pack


def generate(word: str, pack: Pack) -> list[str]:
    found = (other for trie in pack.tries for other, _, _ in trie.search(word, (0,), True))
    return [other for other in dict.fromkeys(found) if other != word]
