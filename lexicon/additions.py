"""Right words that the dictionary lacks, from running text and from public lists of names.

Such sources hold misspellings too, so a string that could be a slip needs more evidence.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from pathlib import Path

from lexicon.neighbours import Neighbours
from lexicon.recipe import Recipe, without_marks
from lexicon.usage import KIN_COST, WORD, Measures

NAME_USES, NAME_SHARE = 5, 0.9  # the mid-sentence uses, and capitals among them, that make a name
WORD_USES, WORD_WITNESSES = 3, 2  # the lower-case uses, and the sources, that make a word
SHORTEST_NAME, SHORTEST_WORD = 4, 6
FEW_BEARERS, MANY_BEARERS = 100, 10_000
COMMON, VERY_COMMON = 3.0, 4.5  # in Zipf


def names_in_text(measures: Measures) -> set[str]:
    return {
        word
        for word, uses in measures.inside.items()
        if uses >= NAME_USES and measures.capitals[word] >= NAME_SHARE * uses and len(word) > 2
    }


def words_in_text(measures: Measures, known: Collection[str]) -> set[str]:
    """Lower-case strings of edited text that are neither English, nor words run together, nor one
    edit from a commoner string."""
    frequency = measures.frequency
    used = {
        word
        for word, uses in measures.inside.items()
        if uses - measures.capitals[word] >= WORD_USES
        and measures.witnesses[word] >= WORD_WITNESSES
        and word not in known
        and word.isalpha()
        and len(word) >= SHORTEST_WORD
        and measures.foreign.get(word, 0) < frequency[word]
    }
    rivals = Neighbours({w: f for w, f in frequency.items() if w in used or w in known})

    def run_together(word: str) -> bool:
        halves = ((word[:end], word[end:]) for end in range(1, len(word)))
        return any(min(frequency.get(h, 0) for h in pair) >= VERY_COMMON for pair in halves)

    return {w for w in used if rivals.commonest(w) < frequency[w] and not run_together(w)}


def words_written(measures: Measures, known: Collection[str], neighbours: Neighbours) -> set[str]:
    """Model-written text has next to no slips: one use makes a word, or two beside a common one."""
    return {
        word
        for word, uses in measures.written.items()
        if word not in known
        and word.isalpha()
        and len(word) >= SHORTEST_NAME
        and measures.foreign.get(word, 0) < measures.frequency[word]
        and (uses > 1 or neighbours.commonest(word) < COMMON)
    }


def listed_names(recipe: Recipe, shared: Path) -> dict[str, int]:
    """The words of the recipe's lists of names, in lower case, with their bearers if counted."""
    bearers: dict[str, int] = {}
    for name in recipe.settings.get("names", "").split():
        for word, count in _rows(shared / "data" / "lists" / name):
            bearers[word] = max(count, bearers.get(word, 0))
    return bearers


def _rows(path: Path) -> Iterator[tuple[str, int]]:
    for line in path.read_text(encoding="utf-8").lower().splitlines():
        name, _, rest = line.partition("\t")
        for word in filter(WORD.fullmatch, name.split()):
            yield word, int(rest) if rest.isdigit() else FEW_BEARERS


def safe_names(
    bearers: dict[str, int], known: Collection[str], measures: Measures, neighbours: Neighbours
) -> set[str]:
    """The listed names that hide no slip and no foreign word. The lists often lack accents, so
    a name that is a known word but for its accents is left out."""
    spellings = {without_marks(word) for word in known}

    def doubtful(name: str) -> bool:
        abroad = max(measures.foreign.get(name, 0), measures.kin.get(name, 0) + KIN_COST)
        return max(neighbours.commonest(name), abroad) >= COMMON

    def vouched_for(name: str) -> bool:
        capitals = measures.capitals[name]
        in_text = capitals >= 2 and capitals >= NAME_SHARE * measures.inside[name]
        return in_text or bearers[name] >= MANY_BEARERS

    return {
        name
        for name, count in bearers.items()
        if count >= FEW_BEARERS
        and len(name) >= SHORTEST_NAME
        and without_marks(name) not in spellings
        and (vouched_for(name) or not doubtful(name))
    }
