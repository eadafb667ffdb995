"""Words that are typed almost alike, from a walk of the letter trie."""

from speller.pack.pack import Pack


def generate(word: str, pack: Pack, distance: int = 2) -> list[str]:
    """Every offered word within a Levenshtein `distance` of `word`, other than itself."""
    floors = [0] * (distance + 1)
    found = (other for trie in pack.tries for other, _, _ in trie.search(word, floors, False))
    return [other for other in dict.fromkeys(found) if other != word and " " not in other]
