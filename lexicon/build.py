"""Build a shipped lexicon: `python -m lexicon.build LANGUAGE OUT_FOLDER [--shared ../shared]`.

The dictionary says what is right; the curated lists add to it and take from it; running text and
wordfreq say what is common, and supply the names. Start at `build`.
"""

from __future__ import annotations

import argparse
from pathlib import Path

from lexicon import paradigms
from lexicon.recipe import Recipe, without_marks
from lexicon.usage import Measures, measure
from lm.sources import sources
from speller.errors import SpellerError
from speller.pack.lexicon import Lexicon
from speller.pack.lexicon_rules import FREE
from speller.training.lexicon import SHORTEST_FREE, Morphology, Usage, write_lexicon

DICTIONARIES = Path("/usr/share/hunspell")
NAME_USES, NAME_SHARE = 5, 0.9  # the mid-sentence uses, and capitals among them, that make a name
# How much commoner, in Zipf, a word must be for its twin with other accents to count as a slip.
BARE_NAME_GAP, TWIN_GAP = 0.5, 1.3
LEAST_RIVAL, LEAST_FREE = 3.0, 2.5  # in Zipf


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
    assemble(recipe, measures, paradigms.read(recipe, dictionaries, measures.if_valid()), folder)


def assemble(recipe: Recipe, measures: Measures, found: paradigms.Paradigms, folder: Path) -> None:
    """Decide what is known and what is stored, and write it."""
    settings, seen = recipe.settings, measures.if_valid()
    spelt = recipe.words("words.txt")
    curated = {word.lower() for word in spelt} | set(recipe.words("never-offer.txt"))
    common = found.common | (curated - {word.lower() for word in spelt if not word.islower()})
    rejected = set(recipe.words("reject.txt")) | _chat_forms(recipe)
    names = (found.estimates.keys() | _names_in_text(measures)) - common - curated
    if not settings.getboolean("unattested_names", True):
        # A related language's accents are no guide to how this one writes a name.
        names = {n for n in names if n in measures.frequency or (n in seen and n.isascii())}
    rejected |= _slips(found, names, curated, measures)

    def rank(word: str) -> tuple[bool, float, str]:
        return word not in seen, -found.estimates.get(word, 0), word

    valid = sorted((found.common | names) - rejected, key=rank)[: int(settings["most_valid"])]
    listed = curated - found.common
    known = listed.union(valid)
    least = float(settings["least_unknown"])
    frequency = {w: f for w, f in measures.frequency.items() if f >= least or w in measures.foreign}
    for word in known:
        frequency[word] = max(seen.get(word, 0), found.estimates.get(word, 0))
    for word in listed:
        frequency[word] = max(frequency[word], float(settings["least_listed"]))

    capitalised = {w: measures.capitals[w] / n for w, n in measures.inside.items()}
    capitalised |= dict.fromkeys(known - common, 1.0)
    edited = {word: value for word, value in measures.edited.items() if word in frequency}
    hosts = {**found.hosts, FREE: _free_words(recipe, known - rejected, frequency)}
    write_lexicon(
        folder,
        valid,
        usage=Usage(frequency, edited, measures.foreign, capitalised),
        morphology=Morphology(recipe.endings() + found.endings, recipe.prefixes(), hosts),
        listed=listed,
        never_offer=found.banned,
        rejected=rejected,
        most_offered=int(settings["most_offered"]),
    )


def _chat_forms(recipe: Recipe) -> set[str]:
    """The slang table's forms, but for single letters and those that are also standard words."""
    forms = {row[0] for row in recipe.rows("slang.tsv") if len(row[0]) > 1}
    return forms - set(recipe.settings.get("slang_homographs", "").split())


def _names_in_text(measures: Measures) -> set[str]:
    return {
        word
        for word, uses in measures.inside.items()
        if uses >= NAME_USES and measures.capitals[word] >= NAME_SHARE * uses and len(word) > 2
    }


def _slips(
    found: paradigms.Paradigms, names: set[str], curated: set[str], measures: Measures
) -> set[str]:
    """The forms that differ only by accents from a much commoner word, and have little claim.

    Such are a name or an acronym without accents (`SO`, for `só`), a name that only the text
    vouches for, and a form of a lemma that nobody uses (`arvore`, from `arvorar`).
    """
    edited = measures.edited
    commonest: dict[str, float] = {}
    for word, frequency in edited.items():
        if word in found.living or word in names or word in curated:
            bare = without_marks(word)
            if bare != word:
                commonest[bare] = max(frequency, commonest.get(bare, 0))

    def outdone(word: str, gap: float) -> bool:
        rival = commonest.get(without_marks(word), 0)
        return rival >= LEAST_RIVAL and rival > edited.get(word, 0) + gap

    doubtful = (found.common - found.living - curated) | (names - found.estimates.keys())
    bare_names = {name for name in names if name.isascii() and outdone(name, BARE_NAME_GAP)}
    return bare_names | {word for word in doubtful if outdone(word, TWIN_GAP)}


def _free_words(recipe: Recipe, known: set[str], frequency: dict[str, float]) -> dict[str, str]:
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
