"""Grows the trees of the Brazilian Portuguese converter. Start with `training_cases`.

    python -m eval.phonetics.pt_br_trees [../shared]

They learn from the Aeiouadô list, from WikiPron, and from the forms of WikiPron's verbs, whose
stressed vowel follows from the grammar. `eval.phonetics.pt_br` measures them.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from collections.abc import Set as AbstractSet
from pathlib import Path
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from eval.phonetics.pronunciations import data_folder, read_columns
from speller.phonetics.cart import Tree, grow_tree, save_trees
from speller.phonetics.languages.pt_br.converter import apply_rules, classify
from speller.phonetics.languages.pt_br.letters import LETTERS
from speller.phonetics.languages.pt_br.sounds import ALLOPHONES
from speller.phonetics.languages.pt_br.trees import OUTCOMES, TREES_FILE, UNDECIDED, describe
from speller.phonetics.spelling import spoken_parts
from speller.phonetics.transcription import STRESS, SYLLABLE_BREAK, Alphabet, Transcription

# The Aeiouadô list, which weighs 1, is in the accent wanted. WikiPron mixes accents, and a verb
# has a dozen forms that all say the same.
WIKIPRON_WEIGHT = 0.5
VERB_FORM_WEIGHT = 0.1

CLOSE, OPEN = 0, 1
# The stressed mid vowel of a regular verb's forms, by conjugation and ending.
CONJUGATIONS = {
    "ar": {OPEN: "o a as am e es em"},
    "er": {OPEN: "e es em", CLOSE: "o a as am era eram esse essem erem ermos"},
    "ir": {OPEN: "e es em"},
}
# In the first conjugation, e stays close before a palatal and in chegar.
CLOSE_STEM = re.compile("(?:e(?:j|ch|lh|x)|cheg|oi.)$")

# (word, tag) -> the transcriptions listed for it.
Reference = Mapping[tuple[str, str], Sequence[Transcription]]


class Case(NamedTuple):
    """One undecided symbol and what it turned out to be. `words` are those it comes from."""

    words: tuple[str, ...]
    symbol: str
    features: set[str]
    outcome: int
    weight: float


def read_reference(shared: Path, name: str) -> Reference:
    """Read aeiouado.tsv, or wikipron-broad.tsv, whose words have no tag."""
    reference: defaultdict[tuple[str, str], list[Transcription]] = defaultdict(list)
    for word, *tag, phones in read_columns(shared, f"pt-BR/{name}"):
        symbols = phones.replace("ɡ", "g").replace("\u0361", "").split()
        reference[word.lower(), "".join(tag).strip(":")] += Alphabet({}).write([word], symbols)
    return reference


def training_cases(shared: Path) -> list[Case]:
    """The cases of all three sources. The verb forms fill in where the two lists are silent."""
    listed: defaultdict[tuple[str, str], list[Transcription]] = defaultdict(list)
    for (word, tag), said in read_reference(shared, "aeiouado.tsv").items():
        listed[word, classify(tag)] += said
    # A word that is only ever a verb sounds the same when it comes without a tag.
    for word, word_class in list(listed):
        listed.setdefault((word, "other"), listed[word, word_class])
    wikipron = read_reference(shared, "wikipron-broad.tsv")
    cases: list[Case] = []
    for (word, word_class), said in listed.items():
        cases += _listed_cases(word, word_class, [said, wikipron.get((word, ""), ())], 1.0)
    for (word, _), said in wikipron.items():
        if (word, "other") not in listed:
            cases += _listed_cases(word, "other", [said], WIKIPRON_WEIGHT)

    known = {*listed, *((word, "other") for word, _ in wikipron)}
    for infinitive in sorted({word for word, _ in known}):
        for form, quality in _conjugate(infinitive):
            for word_class in ("verb", "other"):
                if (form, word_class) not in known:
                    cases += _verb_cases(infinitive, form, word_class, quality)
    return cases


def grow_trees(
    cases: Iterable[Case], *, without: AbstractSet[str] = frozenset()
) -> dict[str, Tree]:
    """A tree for each undecided symbol, from the cases that owe nothing to the words `without`."""
    kept = [case for case in cases if without.isdisjoint(case.words)]
    trees = {}
    for symbol in OUTCOMES:
        *_, features, outcomes, weights = zip(*(c for c in kept if c.symbol == symbol), strict=True)
        trees[symbol] = grow_tree(features, outcomes, weights)
    return trees


def _listed_cases(
    word: str, word_class: str, sources: Sequence[Sequence[Transcription]], weight: float
) -> Iterator[Case]:
    """Label each capital with the outcome that every source of the word allows, if there is one."""
    if spoken_parts(word, LETTERS) != [word]:
        return
    marked = apply_rules(word, word_class)
    for capital in UNDECIDED.finditer(marked):
        before, after = marked[: capital.start()], marked[capital.end() :]
        choices = [_usual_phones(before + outcome + after) for outcome in OUTCOMES[capital[0]]]
        opinions = [found for said in sources if (found := set(_closest(choices, said)))]
        if outcomes := opinions and set.intersection(*opinions):
            # Listed with both vowels, a word is a close noun and an open verb, like gosto.
            outcome = max(outcomes) if word_class == "verb" else min(outcomes)
            features = describe(marked, capital.start(), word_class)
            yield Case((word,), capital[0], features, outcome, weight)


def _closest(choices: Sequence[Sequence[str]], said: Iterable[Transcription]) -> Iterator[int]:
    """For each transcription, the choice that is nearer to it than any other."""
    for transcription in said:
        distances = [Levenshtein.distance(choice, transcription.phones) for choice in choices]
        if distances.count(min(distances)) == 1:
            yield distances.index(min(distances))


def _usual_phones(marked: str) -> list[str]:
    """The phones of a word whose capitals all take their commonest outcome."""
    symbols = ALLOPHONES.apply(UNDECIDED.sub(lambda capital: OUTCOMES[capital[0]][0], marked))
    return [symbol for symbol in symbols if symbol not in (STRESS, SYLLABLE_BREAK)]


def _conjugate(infinitive: str) -> Iterator[tuple[str, int]]:
    """The forms of a regular verb that may stress a mid vowel, each with that vowel's quality."""
    stem, conjugation = infinitive[:-2], infinitive[-2:]
    if not re.fullmatch("[a-zç]*[aeiou][a-zç]*(?:[^aeiou]|[gq]u)", stem):
        return
    for quality, endings in CONJUGATIONS.get(conjugation, {}).items():
        is_close = conjugation == "ar" and CLOSE_STEM.search(stem)
        for ending in endings.split():
            yield _attach(stem, conjugation, ending), CLOSE if is_close else quality


def _attach(stem: str, conjugation: str, ending: str) -> str:
    """Respell the stem's last consonant so that it keeps its sound: toque, conheço."""
    if conjugation == "ar" and ending[0] == "e":
        return stem[:-1] + {"c": "qu", "g": "gu", "ç": "c"}.get(stem[-1], stem[-1]) + ending
    if conjugation != "ar" and ending[0] != "e":
        return stem[:-1] + {"c": "ç", "g": "j", "u": ""}.get(stem[-1], stem[-1]) + ending
    return stem + ending


def _verb_cases(infinitive: str, form: str, word_class: str, quality: int) -> Iterator[Case]:
    marked = apply_rules(form, word_class)
    for vowel in re.finditer(f"(?<={STRESS})[EO]", marked):
        features = describe(marked, vowel.start(), word_class)
        yield Case((infinitive, form), vowel[0], features, quality, VERB_FORM_WEIGHT)


def main() -> None:
    trees = grow_trees(training_cases(data_folder(__doc__)))
    save_trees(trees, TREES_FILE)
    print(", ".join(f"{symbol}: {len(tree.feature)} nodes" for symbol, tree in trees.items()))


if __name__ == "__main__":
    main()
