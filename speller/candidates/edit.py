"""Words that are typed almost alike, from a walk of the letter trie."""

from speller.candidates.channel import channel_of
from speller.pack.pack import Pack

# The least that each number of edits is taken to cost. Cheaper ones share a sound key.
_EDIT_COSTS = (0, 14, 46, 74)


def generate(word: str, pack: Pack, distance: int = 2) -> list[str]:
    """Every offered word within a Levenshtein `distance` of `word`, other than itself."""
    floors = [0] * (distance + 1)
    found = (other for trie in pack.tries for other, _, _ in trie.search(word, floors, False))
    return [other for other in dict.fromkeys(found) if other != word and " " not in other]


def likeliest(
    word: str,
    pack: Pack,
    distance: int,
    *,
    least: int,
    limit: int,
    margin: int = 255,
    head: int = 3,
) -> list[tuple[str, int, int]]:
    """The (word or phrase, cost, frequency) within `distance` whose frequency less cost is highest:
    at least `least`, and within `margin` of the best. Accents are free and a swap is one edit.

    Writers seldom slip twice in the first `head` letters, and skipping that saves most of the walk.
    """
    costs = _EDIT_COSTS[: distance + 1]
    found = []
    for trie in pack.tries:
        found += trie.likeliest(word, channel_of(pack), costs, least, margin, limit, head)
    return found
