"""Product reviews drawn at random, the headline figures: `python -m eval.accuracy.reviews`.

Nothing that ships is computed from these reviews. Only the mistakes of their first half may be
read, so each figure is given for both halves.
"""

import argparse
import json
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from speller import Speller, adapt
from speller.evaluation import Rate, Report, Sentence, evaluate, read_corpus
from speller.files import read_lines
from speller.text.tokens import normalise

FOLDER = Path("data", "measure-only", "pt-BR")
FLOORS = (0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95)


class Review(NamedTuple):
    """`grammar` gives, by position, the right form of an accent that depends on grammar. The
    sentence leaves those positions unscored."""

    sentence: Sentence
    grammar: dict[int, str]


def read_reviews(shared: Path) -> list[Review]:
    path = shared / FOLDER / "b2w-reviews.jsonl"
    sentences = read_corpus(path, language="pt-BR", lexicon=Speller("pt-BR"))
    accents = (row.get("grammar", {}) for row in map(json.loads, read_lines(path)))
    return [
        Review(sentence, {int(at): form for at, form in forms.items()})
        for sentence, forms in zip(sentences, accents, strict=True)
    ]


def halves(reviews: list[Review]) -> dict[str, list[Review]]:
    middle = len(reviews) // 2
    return {"first half": reviews[:middle], "second half": reviews[middle:], "all": reviews}


def rates(speller: Speller, reviews: Sequence[Review]) -> Report:
    return evaluate(speller.correct_tokens, [review.sentence for review in reviews])


def grammar_corrected(speller: Speller, reviews: Sequence[Review]) -> Rate:
    right = [
        normalise(speller.correct_tokens(review.sentence.tokens)[at]) == normalise(form)
        for review in reviews
        for at, form in review.grammar.items()
    ]
    return Rate(sum(right), len(right))


def adapted(pack: str, shared: Path, folder: Path) -> Speller:
    """Adapted on other reviews of the same shop, which have no labels."""
    texts = read_lines(shared / FOLDER / "b2w-unlabelled.txt.xz")
    return Speller(adapt(texts, folder / "adapted", language=pack))


def describe(name: str, speller: Speller, reviews: list[Review]) -> Iterator[str]:
    for half, some in halves(reviews).items():
        report = rates(speller, some)
        found, harm = report.correction, report.false_positives
        yield (
            f"{name}, {half}: {found.value:.1%} of {found.total} errors corrected, {harm.count} "
            f"false positives ({harm.value:.3%}), {len(report.mistakes)} mistakes in all"
        )
    yield "  " + ", ".join(f"{row} {r.count}/{r.total}" for row, r in report.classes.items())


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m eval.accuracy.reviews", description=__doc__)
    parser.add_argument("--language", default="pt-BR", help="a tag or a pack's path")
    parser.add_argument("--shared", type=Path, default=Path("../shared"), help="the data folder")
    options = parser.parse_args()
    reviews = read_reviews(options.shared)
    print(*describe("Default", Speller(options.language), reviews), sep="\n")
    for floor in FLOORS:
        report = rates(Speller(options.language, min_confidence=floor), reviews)
        found, harm = report.correction.value, report.false_positives.value
        print(f"From confidence {floor}: {found:.1%} corrected, {harm:.3%} false positives")
    with_grammar = Speller(options.language, grammar=True)
    print(*describe("With grammar", with_grammar, reviews), sep="\n")
    for half, some in halves(reviews).items():
        rate = grammar_corrected(with_grammar, some)
        print(f"Grammar accents, {half}: {rate.value:.1%} of {rate.total} corrected", flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        speller = adapted(options.language, options.shared, Path(scratch))
        print(*describe("Adapted", speller, reviews), sep="\n")


if __name__ == "__main__":
    main()
