"""The paper's three generators together."""

from collections.abc import Sequence

from speller.candidates import diacritic, edit, phonetic
from speller.pack.pack import Pack

_GENERATORS = {"edit": edit, "phonetic": phonetic, "diacritic": diacritic}


def generate(
    word: str, pack: Pack, generators: Sequence[str] = tuple(_GENERATORS)
) -> dict[str, tuple[str, ...]]:
    """Each candidate for `word`, with the names of the `generators` that propose it."""
    found: dict[str, tuple[str, ...]] = {}
    for name in generators:
        for other in _GENERATORS[name].generate(word, pack):
            found[other] = (*found.get(other, ()), name)
    return found
