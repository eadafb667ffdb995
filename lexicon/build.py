"""Build a shipped lexicon: `python -m lexicon.build LANGUAGE OUT_FOLDER [--shared ../shared]`.

The dictionary says what is right; the curated lists add to it and take from it; running text and
wordfreq say what is common, and supply names and some words. Start at `build`.
"""

from __future__ import annotations

import argparse
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from lexicon import additions, paradigms, slips
from lexicon.neighbours import Neighbours
from lexicon.recipe import Recipe
from lexicon.usage import Measures, measure
from lm.sources import sources
from speller.errors import SpellerError
from speller.pack.lexicon import Lexicon
from speller.pack.lexicon_rules import FREE
from speller.training.lexicon import (
    DEFAULT_FREQUENCY,
    SHORTEST_FREE,
    Morphology,
    Usage,
    write_lexicon,
)

DICTIONARIES = Path("/usr/share/hunspell")
LEAST_FREE, LEAST_NEIGHBOUR = 2.5, 3.0  # in Zipf


def build(
    language: str,
    folder: Path,
    shared: Path = Path("../shared"),
    *,
    dictionaries: Path = DICTIONARIES,
) -> None:
    """Write the lexicon of `language` into `folder`."""
    recipe = Recipe(language)
    measures = measure(recipe, sources(language, shared))
    found = paradigms.read(recipe, dictionaries, measures.if_valid())
    assemble(recipe, measures, found, folder, additions.listed_names(recipe, shared))


class _Words(NamedTuple):
    """What is right, in lower case."""

    known: set[str]
    names: set[str]  # those that are only names
    curated: set[str]
    rare: set[str]  # valid, but mostly typed for another word
    withheld: set[str]  # never offered
    added: set[str]  # ordinary words that the dictionary lacks
    rejected: set[str]


def assemble(
    recipe: Recipe,
    measures: Measures,
    found: paradigms.Paradigms,
    folder: Path,
    bearers: dict[str, int] | None = None,
) -> None:
    """Decide what is known and what is stored, and write it. `bearers` holds listed names."""
    words = _decide(recipe, measures, found, bearers or {})
    usage = _usage(recipe, measures, found, words)
    hosts = {name: dict(stems) for name, stems in found.hosts.items()}
    for host in paradigms.host_classes(recipe):
        for word in sorted(words.added):
            if stem := host.added_stem(word):
                hosts.setdefault(host.name, {}).setdefault(stem, word)
    hosts[FREE] = _free_words(recipe, words.known, usage.frequency)
    write_lexicon(
        folder,
        words.known,
        usage=usage,
        morphology=Morphology(recipe.endings() + found.endings, recipe.prefixes(), hosts),
        listed=words.curated - found.common,
        never_offer=words.withheld,
        rejected=words.rejected,
        most_offered=int(recipe.settings["most_offered"]),
    )


def _decide(
    recipe: Recipe, measures: Measures, found: paradigms.Paradigms, bearers: dict[str, int]
) -> _Words:
    spelt = recipe.words("words.txt")
    curated = {word.lower() for word in spelt} | set(recipe.words("never-offer.txt"))
    common = found.common | (curated - {word.lower() for word in spelt if not word.islower()})
    names = (found.estimates.keys() | additions.names_in_text(measures)) - common - curated
    if not recipe.settings.getboolean("unattested_names", True):
        # A related language's accents are no guide to how this one writes a name.
        kin = measures.kin
        names = {n for n in names if n in measures.frequency or (n in kin and n.isascii())}

    twins = slips.Twins(found.living | names | curated, measures)
    neighbours = Neighbours(
        {w: f for w, f in measures.edited.items() if f >= LEAST_NEIGHBOUR and w in common}
    )
    doubted = set(recipe.words("slips.txt"))
    rare_names = {word.lower() for word in doubted if not word.islower()}
    rejected = _wrong_forms(recipe) | (slips.among_names(names, found, twins) - rare_names)
    rare = slips.among_forms(found, measures, twins, neighbours) - curated
    rare = (rare | (doubted & found.common) | rare_names) - rejected
    common -= rare_names

    known = common | curated | names | rare_names
    attested = additions.words_in_text(measures, known)
    attested = (attested | additions.words_written(measures, known, neighbours)) - rejected
    outside = additions.safe_names(bearers, known | attested, measures, neighbours)
    known = (known | attested | outside) - rejected
    return _Words(
        known,
        names=known - common - attested,
        curated=curated,
        rare=rare,
        withheld=found.banned | rare | outside,
        added=(common - found.common) | attested,
        rejected=rejected,
    )


def _wrong_forms(recipe: Recipe) -> set[str]:
    """What the lists call wrong. Single letters and chat forms that are also words are not."""
    chat = {row[0] for row in recipe.rows("slang.tsv") if len(row[0]) > 1}
    chat -= set(recipe.settings.get("slang_homographs", "").split())
    return chat.union(recipe.words("reject.txt"), (r[0] for r in recipe.rows("misspellings.tsv")))


def _usage(recipe: Recipe, measures: Measures, found: paradigms.Paradigms, words: _Words) -> Usage:
    seen, least = measures.if_valid(), float(recipe.settings["least_unknown"])
    frequency = {w: f for w, f in measures.frequency.items() if f >= least or w in measures.foreign}
    for word in words.known:
        frequency[word] = max(seen.get(word, 0), found.estimates.get(word, DEFAULT_FREQUENCY))
    for word in words.curated - words.rejected:
        frequency[word] = max(frequency[word], float(recipe.settings["least_listed"]))
    frequency |= {word: found.estimates.get(word, DEFAULT_FREQUENCY) for word in words.rare}
    edited = {w: f for w, f in measures.edited.items() if w in frequency and w not in words.rare}
    capitalised = {w: measures.capitals[w] / n for w, n in measures.inside.items()}
    capitalised |= dict.fromkeys(words.names, 1.0)
    return Usage(frequency, edited, measures.foreign, capitalised)


def _free_words(recipe: Recipe, known: set[str], frequency: Mapping[str, float]) -> dict[str, str]:
    """The words that form compounds: neither pronouns nor prefixes, which have their own rules."""
    bound = {affix.strip("-") for affix in recipe.words("pronouns.txt")}
    bound |= {prefix.strip("-") for prefix, _ in recipe.prefixes()}
    bound |= set(recipe.settings.get("never_compound", "").split())
    return {
        word: word
        for word in known - bound
        if len(word) >= SHORTEST_FREE and frequency[word] >= LEAST_FREE
    }


def main() -> None:
    parser = argparse.ArgumentParser(description="Build the lexicon of a shipped language.")
    parser.add_argument("language")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--shared", type=Path, default=Path("../shared"), help="the data folder")
    parser.add_argument("--dictionaries", type=Path, default=DICTIONARIES, help="Hunspell's folder")
    options = parser.parse_args()
    try:
        build(options.language, options.folder, options.shared, dictionaries=options.dictionaries)
    except (SpellerError, OSError) as error:
        parser.exit(2, f"{error}\n")
    lexicon = Lexicon(options.folder)
    offered = sum(1 for _ in lexicon.offered())
    size = sum((options.folder / name).stat().st_size for name in Lexicon.FILES)
    print(f"{options.language}: {len(lexicon):,} valid, {offered:,} offered, {size / 1e6:.1f} MB")


if __name__ == "__main__":
    main()
